// The Streamlit component around FGC.View. It runs again whenever its data changes.
const ready = () => new Promise((resolve) => {
  const poll = () => (globalThis.FGC?.Editor ? resolve() : setTimeout(poll, 5));
  poll();
});

const isDark = (element) => {
  const probe = document.createElement("canvas").getContext("2d");
  probe.fillStyle = getComputedStyle(element).getPropertyValue("--st-text-color");
  return parseInt(probe.fillStyle.slice(1, 3), 16) > 128;
};

// Numbered messages, sent again and again until the server acknowledges them. A trigger value
// would lose quick clicks. The queue outlives the element, and so a lost connection.
class Outbox {
  sender = Math.random().toString(36).slice(2);
  count = 0;
  drawn = 0; // the last message that the server's latest scene reflects
  pending = [];

  constructor() {
    setInterval(() => Date.now() - this.sent > 2500 && this.flush(), 500);
  }

  add(message) {
    this.pending.push({ ...message, number: ++this.count });
    this.element.dataset.pending = this.count - this.drawn;
    if (this.pending.length === 1) this.flush();
  }

  flush() {
    this.sent = Date.now();
    if (this.pending.length && this.element.isConnected) {
      this.send("mail", { sender: this.sender, messages: [...this.pending], at: this.sent });
    }
  }

  acknowledge(handled) {
    const before = this.pending.length;
    this.pending = this.pending.filter((message) => message.number > (handled[this.sender] ?? 0));
    if (this.pending.length < before) this.flush();
  }
}

export default function ({ data, parentElement, setStateValue }) {
  if (!data.scene) { // a receipt, which comes ahead of the solve and the new scene
    Object.values(globalThis.FGC?.outboxes ?? {}).forEach((outbox) => outbox.acknowledge(data.handled));
    return;
  }
  const state = (parentElement.fgc ??= {});
  state.data = data;
  ready().then(() => {
    if (state.data !== data) return;
    if (state.view && Boolean(state.editor) !== data.editable) {
      state.view.network.destroy();
      state.view.root.remove();
      state.view = state.editor = null;
    }
    const outbox = ((FGC.outboxes ??= {})[data.key] ??= new Outbox());
    const view = (state.view ??= new FGC.View(parentElement, data.height));
    Object.assign(outbox, { send: setStateValue, element: view.root });
    outbox.acknowledge(data.handled);
    outbox.drawn = outbox.count - outbox.pending.length;
    if (outbox.sender in data.handled) outbox.drawn = data.handled[outbox.sender];
    view.root.dataset.pending = outbox.count - outbox.drawn;
    view.stage.style.height = `${data.height}px`;
    const shown = [JSON.parse(data.scene), isDark(view.root), data.frame];
    if (data.editable) {
      (state.editor ??= new FGC.Editor(view, outbox)).take(...shown);
    } else {
      view.onClick = data.clickable ? ({ node, edge }) => {
        if (node || edge) outbox.add({ node: node?.id, edge: edge?.id });
      } : null;
      view.show(...shown);
    }
    view.themeWatch ??= setInterval(() => {
      if (!view.root.isConnected) view.themeWatch = clearInterval(view.themeWatch);
      else if (isDark(view.root) !== view.dark) view.show(view.scene, !view.dark, view.frame);
    }, 500);
  });
}
