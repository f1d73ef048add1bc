// The heading of a dialog (workspace/dialogs/). While it is mounted, the box around it is modal.
import { button, Listeners, make } from "../dom.js";
import { dialogAround, partsBehind } from "./streamlit.js";

/** @param {HTMLElement} parent @param {Send} send @returns {Piece<{title: string, is_wide: boolean}>} */
export function mountDialog(parent, send) {
  const { box, backdrop } = dialogAround(parent);
  const [head, listeners, opener] = [make(parent, "div", "fgc-dialog-head"), new Listeners(), document.activeElement];
  const title = make(head, "h2");
  button(head, "×", "Close", close).ariaLabel = "Close";
  /** @type {HTMLElement[]} */
  let behind = [];

  /** @param {boolean} isOpen */
  function setOpen(isOpen) {
    if (isOpen === (box.role === "dialog")) return;
    for (const part of behind) part.inert = false;
    behind = isOpen ? partsBehind(backdrop) : [];
    for (const part of behind) part.inert = true;
    Object.assign(box, { role: isOpen ? "dialog" : null, ariaModal: `${isOpen}`, tabIndex: -1 });
    const next = isOpen ? box : opener;
    if (next instanceof HTMLElement) next.focus({ preventScroll: true });
  }

  /** At once, whether or not the server answers. */
  function close() {
    setOpen(false);
    send({ op: "dialog", title: "" });
  }

  listeners.add(window, "keydown", (event) => {
    if (event.key !== "Escape" || !box.role) return;
    event.stopPropagation();
    close();
  }, { capture: true });
  listeners.add(backdrop, "mousedown", (event) => {
    const isBeside = event.target === backdrop && event.offsetX < backdrop.clientWidth; // not on its scroll bar
    if (!isBeside || event.detail > 1) return;
    event.preventDefault(); // or the focus would not go back to the button that opened it
    close();
  });

  return {
    show(data, isStale) {
      if (isStale) return;
      title.textContent = data.title;
      box.ariaLabel = data.title;
      box.dataset.wide = `${data.is_wide}`;
      setOpen(true);
    },
    remove() {
      listeners.remove();
      setOpen(false);
      head.remove();
    },
  };
}
