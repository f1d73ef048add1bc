// Keeps the graph in the browser: for this tab, and as the starting point of a new one.
const KEY = "fgc-explorer";

export default function ({ data, setStateValue }) {
  const stores = [() => sessionStorage, () => localStorage];
  const attempt = (action) => {
    try {
      return action();
    } catch {
      return null; // storage is full or turned off
    }
  };
  if (data.ask) {
    const kept = stores.map((store) => attempt(() => store().getItem(KEY))).find(Boolean);
    setStateValue("kept", { answers: data.ask, text: kept ?? "" });
  } else if (data.text !== globalThis.fgcKept) {
    globalThis.fgcKept = data.text;
    const saved = stores.map((store) => attempt(() => (store().setItem(KEY, data.text), true)));
    if (!saved[0]) setStateValue("refused", true);
  }
}
