// Dragging a row of a list by its grip, with a mouse or a finger. The grip's `data-drag` is the
// message to send, and gets the row's new place as `to`.
import { closest } from "./dom.js";

const EDGE = 40; // pixels from the list's top and bottom, within which it scrolls
const SCROLL_STEP = 6; // pixels in each frame

/** @param {HTMLElement} root @param {import("./dom.js").Listeners} listeners @param {Send} send */
export function listenForReordering(root, listeners, send) {
  /** @type {{grip: HTMLElement, list: Element, rows: HTMLElement[], from: number, y: number} | undefined} */
  let drag;

  /** The place of the row at the pointer's height. @param {NonNullable<typeof drag>} held */
  const target = ({ rows, y }) => Math.max(0, rows.filter((row) => row.getBoundingClientRect().top < y).length - 1);

  function follow() {
    if (!drag) return;
    const { list, rows, from, y } = drag;
    const [box, to] = [list.getBoundingClientRect(), target(drag)];
    if (to !== from && y < box.top + EDGE) list.scrollTop -= SCROLL_STEP;
    if (to !== from && y > box.bottom - EDGE / 2) list.scrollTop += SCROLL_STEP;
    for (const row of rows) delete row.dataset.drop;
    if (to !== from) rows[to].dataset.drop = to < from ? "above" : "below";
    rows[from].dataset.drop = "held";
    requestAnimationFrame(follow);
  }

  /** @param {PointerEvent} event */
  function end(event) {
    if (!drag) return;
    const [{ grip, rows, from }, to] = [drag, target(drag)];
    drag = undefined;
    for (const row of rows) delete row.dataset.drop;
    if (event.type === "pointerup" && to !== from) send({ ...JSON.parse(grip.dataset.drag ?? ""), to });
  }

  listeners.add(root, "pointerdown", (event) => {
    const [grip, list] = [closest(event, "[data-drag]"), closest(event, ".fgc-list")];
    if (!grip || !list || event.button !== 0) return;
    event.preventDefault();
    const rows = [.../** @type {NodeListOf<HTMLElement>} */ (list.querySelectorAll("tbody tr"))];
    drag = { grip, list, rows, from: rows.findIndex((row) => row.contains(grip)), y: event.clientY };
    grip.setPointerCapture(event.pointerId);
    follow();
  });
  listeners.add(root, "pointermove", (event) => {
    if (drag) drag.y = event.clientY;
  });
  listeners.add(root, "pointerup", end);
  listeners.add(root, "pointercancel", end);
}
