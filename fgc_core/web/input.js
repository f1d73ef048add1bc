// Rules for the keyboard and the mouse that hold in every host.
import { closest, Listeners } from "./dom.js";
import { typing } from "./panel.js";

const TEXT_BOXES = "textarea, [contenteditable=true], input:not([type=range], [type=checkbox], [type=radio])";

/** A box has Ctrl+Z to itself only while it holds typing that the document does not have. @param {KeyboardEvent} event @param {Send} send */
export function undoOrRedo(event, send) {
  const op = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
  if (!op || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  const box = closest(event, TEXT_BOXES);
  if (box && (typing.has(box) || !box.matches("[data-send], .fgc-sheet *"))) return;
  event.preventDefault();
  event.stopPropagation();
  send({ op });
}

/**
 * A key that reaches `source` presses the element under `scope` that lists it in `data-keys`.
 * The second click of a double-click does nothing, except on what has `data-repeat`.
 * @param {EventTarget} source @param {ParentNode} scope
 * @param {{isBlocked?: () => boolean}} [options]
 * @returns {() => void} removes the listeners
 */
export function listenForInput(source, scope, { isBlocked = () => false } = {}) {
  const listeners = new Listeners();
  /** @type {HTMLElement | null} the control that has the focus because it was clicked */
  let clicked = null;

  /** A control keeps the keys that work it, except a button that was only clicked. @param {KeyboardEvent} event */
  function isControlsOwn(event) {
    if (closest(event, "input[type=range]")) return event.key.startsWith("Arrow");
    const control = closest(event, "button, summary, input, [data-send]");
    return Boolean(control) && control !== clicked && [" ", "Enter"].includes(event.key);
  }

  /** @param {KeyboardEvent} event */
  function press(event) {
    if (event.key === "Tab") clicked = null;
    if (event.altKey || event.ctrlKey || event.metaKey || isBlocked()) return;
    if (closest(event, `${TEXT_BOXES}, select`) || isControlsOwn(event)) return;
    const taker = scope.querySelector(`[data-keys~="${CSS.escape(event.key === " " ? "Space" : event.key)}"]`);
    if (!(taker instanceof HTMLElement)) return;
    event.preventDefault();
    event.stopPropagation();
    taker.click();
  }

  /** @param {MouseEvent} event */
  function dropSecondClick(event) {
    if (event.detail < 2 || closest(event, `${TEXT_BOXES}, .fgc-glass, [data-repeat]`)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  const capture = { capture: true };
  listeners.add(source, "keydown", press, capture);
  listeners.add(source, "click", dropSecondClick, capture);
  listeners.add(source, "pointerdown", (event) => {
    clicked = closest(event, "button, [data-send]");
  }, capture);
  return () => listeners.remove();
}
