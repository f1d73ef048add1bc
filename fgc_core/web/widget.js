// The notebook's widget as a host (notebook/widget.py). All its state lives inside `render`.
import { make, savePacked } from "./dom.js";
import { listenForInput, undoOrRedo } from "./input.js";
import { mountPanel } from "./panel.js";
import { mountParts } from "./parts.js";

const POLL_MILLISECONDS = 250;

/**
 * @typedef {object} Model
 * @property {(name: string) => string} get
 * @property {(message: object) => void} send
 * @property {(event: string, listener: (message: never) => void) => void} on
 * @property {(event: string, listener: (message: never) => void) => void} off
 */

/** @param {{model: Model, el: HTMLElement}} context */
export function render({ model, el }) {
  const host = make(el, "div", "fgc-host fgc-widget", { tabIndex: -1 });
  host.dataset.lmSuppressShortcuts = "true"; // JupyterLab leaves the keys alone while the focus is here
  const sender = Math.random().toString(36).slice(2);
  let count = 0;
  /** @param {Message} message */
  function send(message) {
    model.send({ ...message, sender, number: ++count });
    return count;
  }
  const page = mountParts(make(host, "div", "fgc-page"), send);
  const status = mountPanel(make(host, "div", "fgc-status"), send);
  make(host, "style", "").textContent = `.${model.get("_still_class")} { display: none !important; }`;
  let nextPoll = 0;

  /** While a job runs, each answer leads to one more question, so none pile up behind a busy kernel. */
  function showStatus() {
    const { html, is_working } = JSON.parse(model.get("_status"));
    status.show({ html });
    clearTimeout(nextPoll);
    if (is_working) nextPoll = setTimeout(() => model.send({ op: "poll" }), POLL_MILLISECONDS);
  }

  function followTheme() {
    const isDark = Number(getComputedStyle(host).color.match(/\d+/)?.[0]) > 128;
    if (isDark === host.classList.contains("fgc-dark")) return;
    host.classList.toggle("fgc-dark", isDark);
    host.dispatchEvent(new CustomEvent("fgc-theme"));
  }

  const listeners = {
    "change:_page"() {
      const { parts, handled } = JSON.parse(model.get("_page"));
      page.show(parts, handled[sender] ?? 0);
    },
    "change:_status": showStatus,
    /** @param {{name: string, gzip: string, to: string}} file */
    "msg:custom": ({ name, gzip, to }) => to === sender && savePacked(name, gzip),
  };
  for (const [event, listener] of Object.entries(listeners)) model.on(event, listener);
  const timer = setInterval(followTheme, 400);
  const stopListening = listenForInput(host, host);
  host.addEventListener("keydown", (event) => undoOrRedo(event, send), true);
  listeners["change:_page"]();
  listeners["change:_status"]();

  return () => {
    for (const [event, listener] of Object.entries(listeners)) model.off(event, listener);
    clearInterval(timer);
    clearTimeout(nextPoll);
    stopListening();
    page.remove();
    status.remove();
    host.remove();
  };
}
