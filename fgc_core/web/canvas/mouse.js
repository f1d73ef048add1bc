// The mouse and touch on a view: clicks, drags, pinches, the wheel and the tooltip.
import { make } from "../dom.js";
import { clamp, distance } from "./geometry.js";

const [CLICK_SLOP, TAP_SLOP] = [5, 10]; // pixels that a press may travel and still be a click
const STATES = ["", ", built", ", forbidden"];

/**
 * @typedef {object} Gestures
 * @property {(hit: Hit, at: Point, event: PointerEvent) => Drag | undefined} press takes over a drag, which otherwise pans
 * @property {(hit: Hit, at: Point, event: MouseEvent) => void} click
 * @property {() => boolean} isClickable
 * @property {(at: Point) => void} [hover]
 */

export class Mouse {
  /** @type {{at: Point, world: Point, drag?: Drag, moved?: boolean} | undefined} */
  #press;
  /** @type {Point | undefined} where the last press was, if it did not move */
  #clickedAt;
  /** @type {Map<number, Point>} where each finger on the glass is */
  #fingers = new Map();

  /** @param {import("./view.js").View} view @param {Gestures} gestures */
  constructor(view, gestures) {
    this.view = view;
    this.gestures = gestures;
    this.tip = make(view.stage, "div", "fgc-tip", { hidden: true });
    const { glass, listeners } = view;
    listeners.add(glass, "pointerdown", (event) => this.#down(event));
    listeners.add(glass, "pointermove", (event) => this.#move(event));
    listeners.add(glass, "pointerup", (event) => this.#up(event));
    listeners.add(glass, "pointercancel", (event) => this.#up(event));
    listeners.add(glass, "click", (event) => {
      const at = this.#clickedAt;
      this.#clickedAt = undefined;
      if (!at) return;
      if (view.isTouched && !gestures.isClickable()) this.#hover(at); // a finger cannot point
      else gestures.click(view.hit(at), at, event);
    });
    // On a Mac, Ctrl-click is the context menu and no click.
    listeners.add(glass, "contextmenu", () => {
      this.#press = this.#clickedAt = undefined;
    });
    listeners.add(glass, "pointerleave", () => {
      this.tip.hidden = true;
      this.#announce(undefined);
    });
    // One finger may scroll the page, but two belong to the picture.
    listeners.add(glass, "touchmove", (event) => this.#fingers.size > 1 && event.cancelable && event.preventDefault(), { passive: false });
    listeners.add(glass, "blur", () => {
      this.tip.hidden = true;
    });
    listeners.add(glass, "wheel", (event) => this.#wheel(event), { passive: false });
  }

  get isDragging() {
    return Boolean(this.#press?.moved && this.#press.drag);
  }

  /** @param {PointerEvent} event */
  #down(event) {
    const { view } = this;
    if (event.button !== 0) return;
    view.glass.focus({ preventScroll: true });
    const at = view.pixelOf(event);
    view.isTouched = event.pointerType === "touch";
    if (event.isPrimary) this.#fingers.clear();
    if (view.isTouched) this.#fingers.set(event.pointerId, at);
    if (this.#fingers.size > 1) {
      this.#press?.drag?.cancel();
      this.#press = undefined;
    } else this.#press = { at, world: view.toWorld(at), drag: this.gestures.press(view.hit(at), at, event) };
    view.glass.setPointerCapture(event.pointerId);
    this.tip.hidden = true;
  }

  /** Keep the graph under both fingers, as one of them moves. @param {Point} from @param {Point} to @param {Point} other */
  #pinch(from, to, other) {
    const middle = (/** @type {Point} */ at) => ({ x: (at.x + other.x) / 2, y: (at.y + other.y) / 2 });
    const held = this.view.toWorld(middle(from));
    this.view.zoom(Math.max(distance(to, other), TAP_SLOP) / Math.max(distance(from, other), TAP_SLOP));
    this.view.pan(held, middle(to));
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const [press, at, from] = [this.#press, this.view.pixelOf(event), this.#fingers.get(event.pointerId)];
    this.view.isTouched = Boolean(from);
    if (from) {
      const other = [...this.#fingers.values()].find((finger) => finger !== from);
      this.#fingers.set(event.pointerId, at);
      if (other) this.#pinch(from, at, other);
      if (!press) return;
    }
    if (!press) return this.#hover(at);
    press.moved ||= distance(at, press.at) > (from ? TAP_SLOP : CLICK_SLOP);
    if (press.moved && press.drag) press.drag.move(at);
    else if (press.moved) this.view.pan(press.world, at);
  }

  /** @param {PointerEvent} event */
  #up(event) {
    const press = this.#press;
    const isCancelled = event.type === "pointercancel"; // as when a swipe turns out to scroll the page
    this.#press = undefined;
    this.#fingers.delete(event.pointerId);
    this.#clickedAt = press?.moved || isCancelled ? undefined : press?.at;
    if (press?.moved && isCancelled && !press.drag) this.view.pan(press.world, press.at);
    if (press?.moved && isCancelled) press.drag?.cancel();
    else if (press?.moved) press.drag?.end(this.view.pixelOf(event));
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    if (!event.ctrlKey && !this.view.glass.matches(":focus")) return; // the page scrolls
    event.preventDefault();
    this.view.zoom(Math.exp(-clamp(event.deltaY, -100, 100) / 400), this.view.pixelOf(event));
  }

  /** Tell the panels which edge is under the pointer. @param {SceneEdge | undefined} edge */
  #announce(edge) {
    this.view.host.dispatchEvent(new CustomEvent("fgc-hover", { detail: edge?.id }));
  }

  /** @param {Point} at */
  #hover(at) {
    const { view, tip } = this;
    const { node, edge } = view.hit(at);
    this.gestures.hover?.(at);
    this.#announce(edge);
    view.glass.style.cursor = (node || edge) && this.gestures.isClickable() ? "pointer" : "";
    tip.hidden = !node && !edge;
    if (node) tip.textContent = node.name;
    else if (edge) {
      const kind = (edge.safe ? "safe" : "unsafe") + STATES[edge.state];
      tip.textContent = `${view.node(edge.u).name}–${view.node(edge.v).name} (${kind})\n${edge.note}`;
      const bundle = view.bundleOf(edge);
      if (bundle.length > 1) tip.textContent += `\nedge ${bundle.indexOf(edge) + 1} of ${bundle.length} like edges`;
    } else return;
    const [x, y] = [at.x + view.width / 2, at.y + view.height / 2];
    tip.style.left = `${at.x > 0 ? x - tip.offsetWidth - 14 : x + 14}px`;
    tip.style.top = `${at.y > 0 ? y - tip.offsetHeight - 10 : y + 14}px`;
  }
}

/**
 * A drag that moves these nodes, and at its end sends their names and new places.
 * @param {import("./view.js").View} view @param {SceneNode[]} nodes @param {Point} start @param {Send} send
 * @returns {Drag}
 */
export function dragNodes(view, nodes, start, send) {
  const origins = nodes.map((node) => ({ node, from: view.toPixel(node), place: { x: node.x, y: node.y } }));
  /** @param {Point} at */
  function move(at) {
    for (const { node, from } of origins) {
      Object.assign(node, view.rounded({ x: from.x + at.x - start.x, y: from.y + at.y - start.y }));
    }
    view.place();
  }
  return {
    move,
    cancel() {
      for (const { node, place } of origins) Object.assign(node, place);
      view.place();
    },
    end(at) {
      move(at);
      send({ op: "move", nodes: nodes.map(({ name, x, y }) => [name, x, y]) });
    },
  };
}
