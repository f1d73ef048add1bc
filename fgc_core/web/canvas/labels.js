// Names and edge labels. One that would cover another moves along its edge or around its node, or
// is left to the tooltip.
import sizes from "../sizes.json" with { type: "json" };
import { distance, distanceToBox, overlap } from "./geometry.js";

const FONT = '"Source Sans", system-ui, sans-serif';
const PRESENTED_SIZE = 24;
const LEAST_INK = 0.8; // less than in an export, which cannot be zoomed or held closer
const ALONG = [0.5, 0.38, 0.62, 0.27, 0.73];
const FEW = 30; // with no more labels than this, one may stand beside an edge that has no room for it
const CLEAR = 5; // pixels by which a name should be nearer to its own node than to any other
/** @typedef {import("./view.js").View} View */
/** @typedef {Box & {text: string, font: string, ink: string, ground: string, edge?: SceneEdge}} Label */

/** The labels placed so far, and the nodes that they must not cover. */
class Room {
  /** @type {Label[]} */
  labels = [];

  /** @param {View} view @param {CanvasRenderingContext2D} pen @param {SceneNode[]} nodes */
  constructor(view, pen, nodes) {
    const usual = Math.max(sizes.leastLabelSize, sizes.labelSize * view.scene.size) * Math.max(view.ink, LEAST_INK);
    this.view = view;
    this.pen = pen;
    this.size = Math.max(view.isPresented ? PRESENTED_SIZE : 0, Math.round(usual));
    this.discs = nodes.map((node) => ({ ...view.toPixel(node), w: 2 * view.radius, h: 2 * view.radius }));
  }

  /** @param {Box} box */
  isFree(box) {
    const fits = 2 * Math.abs(box.x) + box.w <= this.view.width && 2 * Math.abs(box.y) + box.h <= this.view.height;
    return fits && !this.labels.some((other) => overlap(box, other)) && !this.discs.some((disc) => overlap(box, disc));
  }

  /** @param {string} text @param {number} weight */
  measured(text, weight, size = this.size) {
    const font = (this.pen.font = `${weight} ${size}px ${FONT}`);
    return { text, font, x: 0, y: 0, w: this.pen.measureText(text).width + 6, h: this.size + 2, ink: this.view.colour.text };
  }
}

/** @param {View} view @param {CanvasRenderingContext2D} pen @returns {Label[]} */
export function placeLabels(view, pen) {
  const [reachX, reachY] = [view.width / 2, view.height / 2];
  const inSight = view.scene.nodes.filter((node) => Math.abs(view.toPixel(node).x) < reachX && Math.abs(view.toPixel(node).y) < reachY);
  const named = inSight.length <= sizes.namedUpTo ? inSight : inSight.filter(({ id }) => view.selected.nodes.has(id)).slice(0, 20);
  const room = new Room(view, pen, named);
  nameOutlines(view, room);
  labelEdges(view, room);
  nameNodes(view, room, named);
  return room.labels;
}

/** On each outline, as far out of the picture's middle as there is room. @param {View} view @param {Room} room */
function nameOutlines(view, room) {
  for (const outline of view.scene.outlines.filter(({ name }) => name)) {
    const label = { ...room.measured(outline.name, 700), ink: view.colour[outline.colour], ground: view.colour.paper };
    const points = view.loopsOf(outline).flat().sort((a, b) => Math.hypot(b.x, b.y) - Math.hypot(a.x, a.y));
    const spot = points.map((at) => ({ ...label, ...at })).find((box) => room.isFree(box));
    if (spot) room.labels.push(spot);
  }
}

/** @param {View} view @param {Room} room */
function labelEdges(view, room) {
  const { colour } = view;
  const labelled = view.lines.filter((edge) => edge.label);
  const isZero = (/** @type {SceneEdge} */ edge) => edge.label === "0";
  const isNeeded = (/** @type {SceneEdge} */ edge) => edge.marked || edge.count > 1;
  for (const edge of labelled.sort((a, b) => +isNeeded(b) - +isNeeded(a) || +a.faint - +b.faint || +isZero(a) - +isZero(b))) {
    if (room.labels.length >= sizes.labelledUpTo) break;
    const label = room.measured(edge.label, 600);
    const spots = ALONG.map((t) => ({ ...label, ...view.pointOn(edge, t) }));
    if (isNeeded(edge) || (labelled.length <= FEW && !isZero(edge))) {
      const ink = edge.marked ? label.ink : colour[view.penOf(edge).colour]; // tells it from a twin's
      spots.push(...besideEdge(view, edge, label).map((at) => ({ ...label, ...at, ink })));
    }
    const spot = spots.find((box) => room.isFree(box));
    if (spot) room.labels.push({ ...spot, edge, ground: edge.marked ? colour[edge.tint] : `${colour.paper}e8` });
  }
}

/** Points on either side of the edge, the outer side of its curve first. @param {View} view @param {SceneEdge} edge @param {Box} label */
function besideEdge(view, edge, label) {
  const [a, b] = [view.pointOn(edge, 0), view.pointOn(edge, 1)];
  const way = (edge.bend < 0 ? -1 : 1) / (distance(a, b) || 1);
  const [x, y] = [way * (b.y - a.y), way * (a.x - b.x)];
  const reach = (Math.abs(x) * label.w + Math.abs(y) * label.h) / 2 + 3;
  const on = ALONG.map((t) => view.pointOn(edge, t));
  return [reach, reach + view.radius, -reach].flatMap((away) => on.map((at) => ({ x: at.x + away * x, y: at.y + away * y })));
}

/** @param {View} view @param {Room} room @param {SceneNode[]} nodes */
function nameNodes(view, room, nodes) {
  const { scene, colour, radius } = view;
  const isSelected = (/** @type {SceneNode} */ node) => view.selected.nodes.has(node.id);
  const rank = (/** @type {SceneNode} */ node) => 2 * +isSelected(node) + +node.inside;
  const isOneBold = nodes.filter(rank).length === 1;
  for (const node of nodes.sort((a, b) => rank(b) - rank(a))) {
    const at = view.toPixel(node);
    if (scene.radius > sizes.namedRadius && radius > 8) {
      const label = room.measured(node.label, 600, Math.round(sizes.innerNameShare * radius));
      room.labels.push({ ...label, ...at, ink: node.inside ? colour.paper : colour.text, ground: "transparent" });
      continue;
    }
    const label = room.measured(node.label, rank(node) ? 700 : 400);
    const around = (/** @type {number} */ gap) => aroundNode(at, radius + gap, label).map((spot) => ({ ...label, ...spot }));
    /** @param {Box} box @param {number} margin */
    const isNearest = (box, margin) =>
      room.discs.every((disc) => !distance(disc, at) || distanceToBox(disc, box) > distanceToBox(at, box) + margin);
    const free = around(1).filter((box) => room.isFree(box));
    let spot = free.find((box) => isNearest(box, CLEAR)) ?? free.find((box) => isNearest(box, 1));
    // The only name in bold is not mistaken, even from farther off.
    if (isOneBold && rank(node)) spot ??= [1, 20, 40].flatMap(around).find((box) => room.isFree(box));
    if (isSelected(node)) spot ??= around(1)[0];
    if (spot) room.labels.push({ ...spot, ground: `${colour.paper}a0` });
  }
}

/** Below and above a node, and then at its sides. @param {Point} at @param {number} away @param {Box} label */
function aroundNode(at, away, label) {
  const [dx, dy, half] = [away + label.w / 2, away + label.h / 2, label.h / 2];
  const offsets = [[0, dy], [0, -dy], ...[0, half, -half].flatMap((y) => [[dx, y], [-dx, y]])];
  return offsets.map(([x, y]) => ({ x: at.x + x, y: at.y + y }));
}

/** @param {CanvasRenderingContext2D} pen @param {Label[]} labels */
export function paintLabels(pen, labels) {
  Object.assign(pen, { textAlign: "center", textBaseline: "middle" });
  for (const { x, y, w, h, text, font, ink, ground } of labels) {
    pen.beginPath();
    pen.roundRect(x - w / 2, y - h / 2, w, h, 5);
    pen.fillStyle = ground;
    pen.fill();
    Object.assign(pen, { font, fillStyle: ink });
    pen.fillText(text, x, y + 1);
  }
}
