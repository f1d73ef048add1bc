// The mouse and touch on a view: clicks, drags, the wheel and the tooltip.
import { make } from "../dom.js";
import { clamp, distance } from "./geometry.js";

const CLICK_SLOP = 5; // pixels that a press may travel and still be a click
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

  /** @param {import("./view.js").View} view @param {Gestures} gestures */
  constructor(view, gestures) {
    this.view = view;
    this.gestures = gestures;
    this.tip = make(view.stage, "div", "fgc-tip", { hidden: true });
    const { glass, listeners } = view;
    listeners.add(glass, "pointerdown", (event) => this.#down(event));
    listeners.add(glass, "pointermove", (event) => this.#move(view.pixelOf(event)));
    listeners.add(glass, "pointerup", (event) => this.#up(event));
    listeners.add(glass, "pointercancel", (event) => this.#up(event));
    listeners.add(glass, "click", (event) => {
      const at = this.#clickedAt;
      this.#clickedAt = undefined;
      if (at) gestures.click(view.hit(at), at, event);
    });
    // On a Mac, Ctrl-click is the context menu and no click.
    listeners.add(glass, "contextmenu", () => {
      this.#press = this.#clickedAt = undefined;
    });
    listeners.add(glass, "pointerleave", () => {
      this.tip.hidden = true;
      this.#announce(undefined);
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
    this.#press = { at, world: view.toWorld(at), drag: this.gestures.press(view.hit(at), at, event) };
    view.glass.setPointerCapture(event.pointerId);
    this.tip.hidden = true;
  }

  /** @param {Point} at */
  #move(at) {
    const press = this.#press;
    if (!press) return this.#hover(at);
    press.moved ||= distance(at, press.at) > CLICK_SLOP;
    if (press.moved && press.drag) press.drag.move(at);
    else if (press.moved) this.view.pan(press.world, at);
  }

  /** @param {PointerEvent} event */
  #up(event) {
    const press = this.#press;
    const isCancelled = event.type === "pointercancel"; // as when a swipe turns out to scroll the page
    this.#press = undefined;
    this.#clickedAt = press?.moved || isCancelled ? undefined : press?.at;
    if (press?.moved && isCancelled && !press.drag) this.view.pan(press.world, press.at);
    if (press?.moved) press.drag?.end(isCancelled ? press.at : this.view.pixelOf(event));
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
  const origins = nodes.map((node) => ({ node, from: view.toPixel(node) }));
  /** @param {Point} at */
  function move(at) {
    for (const { node, from } of origins) {
      Object.assign(node, view.rounded({ x: from.x + at.x - start.x, y: from.y + at.y - start.y }));
    }
    view.place();
  }
  return {
    move,
    end(at) {
      move(at);
      send({ op: "move", nodes: nodes.map(({ name, x, y }) => [name, x, y]) });
    },
  };
}
