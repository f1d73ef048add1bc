// A picture of the graph, with its menu, and with the editor where the graph can be edited.
import { button, make, repeating } from "../dom.js";
import { ask } from "./ask.js";
import { Editor } from "./editor.js";
import { dragNodes, Mouse } from "./mouse.js";
import { View } from "./view.js";

const EDITS_EDGES = "edit_edge"; // with this op, a click on a label asks for a cost
const LABELS = { "": "automatic", x: "x", cost: "cost", both: "x and cost", none: "none" };

/** Zoom, the search for a node, and the choice of labels. @param {View} view @param {Send} send */
function addMenu(view, send) {
  const menu = make(view.stage, "details", "fgc-menu");
  make(menu, "summary", "", { textContent: "View", title: "Zoom (also Ctrl and the wheel), labels, and finding a node" });
  const items = make(menu, "div");
  repeating(button(items, "+", "Zoom in", () => view.zoom(1.3)));
  repeating(button(items, "−", "Zoom out", () => view.zoom(1 / 1.3)));
  button(items, "Fit", "Fit the graph", () => view.fit());
  const search = make(items, "input", "", { type: "search", placeholder: "Find a node", ariaLabel: "Find a node" });
  search.oninput = () => {
    search.ariaInvalid = `${!view.find(search.value)}`;
  };
  /** @param {object} to */
  function choose(to) {
    send({ op: "display", ...to });
    view.glass.focus({ preventScroll: true });
  }
  const labels = make(items, "select", "", { ariaLabel: "Edge labels" });
  labels.onchange = () => choose({ labels: labels.value });
  for (const [value, text] of Object.entries(LABELS)) make(labels, "option", "", { value, textContent: `Labels: ${text}` });
  const tick = make(items, "label", "", { title: "Hide the edges that are not in use" });
  const support = make(tick, "input", "", { type: "checkbox" });
  support.onchange = () => choose({ support: support.checked });
  tick.append("Hide unused edges");
  return (/** @type {Picture["options"]} */ options) => {
    labels.hidden = tick.hidden = !options;
    labels.value = options?.labels ?? "";
    support.checked = options?.support ?? false;
  };
}

/** A line above the picture. @param {View} view */
export function addHeading(view) {
  const heading = make(view.stage, "div", "fgc-heading");
  view.stage.before(heading);
  return heading;
}

/** @param {View} view @param {SceneEdge} edge @param {(text: string) => undefined | void} accept */
function askCost(view, edge, accept) {
  const typed = (/** @type {string} */ text) => void accept(text);
  ask(view, "Cost", view.pointOn(edge, 0.5), `${+edge.cost.toPrecision(15)}`, typed, () => {});
}

/** @param {HTMLElement} parent @param {Send} send @param {Picture} first */
function build(parent, send, first) {
  const view = new View(parent, first.scene);
  const editor = first.editing && new Editor(view, send);
  const parts = { view, editor, picture: first, heading: addHeading(view) };
  /** @type {import("./mouse.js").Gestures} */
  const viewing = {
    isClickable: () => Boolean(parts.picture.click),
    press: ({ node }, at, event) =>
      node && parts.picture.movable && event.pointerType !== "touch" ? dragNodes(view, [node], at, send) : undefined,
    click({ node, edge, isLabel }, _, event) {
      const op = parts.picture.click;
      if (!op || !(node || edge) || event.detail > 1) return;
      if (op === EDITS_EDGES && edge && isLabel) askCost(view, edge, (cost) => send({ op, edge: edge.id, cost }));
      else send({ op, node: node?.id, edge: edge?.id });
    },
  };
  return Object.assign(parts, { mouse: new Mouse(view, editor ?? viewing), showOptions: addMenu(view, send) });
}

/** @param {HTMLElement} parent @param {Send} send @returns {Piece<Picture>} */
export function mountCanvas(parent, send) {
  /** @type {ReturnType<typeof build> | undefined} */
  let parts;
  let written = "";
  let isEdited = false;

  /** @type {Send} */
  function sendNoting(message) {
    isEdited ||= Boolean(parts?.editor) || message.op === "move";
    send(message);
  }

  return {
    show(picture, isStale) {
      if (parts && !parts.editor !== !picture.editing) {
        parts.view.remove();
        parts = undefined;
      }
      // What was changed here stays on show until the server has it.
      if (parts && (parts.mouse.isDragging || (isStale && isEdited))) return;
      const fresh = JSON.stringify(picture);
      if (parts && fresh === written && !isEdited) return;
      const isFirst = !parts;
      [written, isEdited] = [fresh, false];
      parts ??= build(parent, sendNoting, picture);
      parts.picture = picture;
      parts.heading.textContent = picture.heading ?? "";
      parts.showOptions(picture.options);
      if (parts.editor) parts.editor.show(picture);
      else parts.view.show(picture.scene, picture.camera, !isFirst || picture.scene.coins.length > 0);
    },
    remove: () => parts?.view.remove(),
  };
}
