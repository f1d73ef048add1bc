// The list of kept documents, under "Open a graph".
import { button, make } from "../dom.js";

/** @param {number} time */
const when = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });

/**
 * `unkept` are open documents too large for the browser, and `present` is the id of the one in use.
 * @param {HTMLElement} parent @param {Send} send @param {import("./shelf.js").Shelf} shelf
 * @returns {Piece<{unkept: import("./shelf.js").Entry[], present: string}>}
 */
export function mountRecent(parent, send, shelf) {
  const root = make(parent, "div", "fgc-shelf");
  let written = "";

  /** @param {import("./shelf.js").Entry} entry @param {string} title @param {boolean} isOpen */
  function addRow({ id, text, facts, nodes, edges, time, bundled }, title, isOpen) {
    const row = make(root, "div");
    const open = button(row, "", "", () => send({ op: "open_kept", ...(time ? { text } : { document: id }) }));
    make(open, "b", "", { textContent: title });
    make(open, "span", "", { textContent: facts ?? `${nodes} nodes, ${edges} edges` });
    make(open, "small", "", { textContent: `${time ? when(time) : "until this tab closes"}${isOpen ? " · open now" : ""}` });
    if (!time || isOpen) return;
    const remove = button(row, "Remove", "Delete it from this browser", () => {
      if (remove.textContent === "Remove" && !bundled) {
        remove.textContent = "For good?";
        return;
      }
      shelf.remove(id);
      row.remove();
    });
  }

  return {
    show({ unkept, present }) {
      const entries = [...unkept, ...shelf.entries()];
      const fresh = JSON.stringify([present, entries.map(({ id, time }) => [id, time])]);
      if (fresh === written) return;
      written = fresh;
      root.replaceChildren();
      const presentText = shelf.textOf(present);
      for (const [i, entry] of entries.entries()) {
        const namesakes = (/** @type {typeof entries} */ some) => some.filter(({ name }) => name === entry.name).length;
        const version = namesakes(entries) > 1 ? `, version ${namesakes(entries.slice(i))} of ${namesakes(entries)}` : "";
        addRow(entry, (entry.name || "Untitled") + version, entry.time ? entry.text === presentText : entry.id === present);
      }
      if (!entries.length) make(root, "p", "", { textContent: "Graphs that you open or draw are kept here, in this browser." });
    },
    remove: () => root.remove(),
  };
}
