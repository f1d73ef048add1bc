// Names and edge labels. One that would cover another moves along its edge or around its node, or
// is left to the tooltip.
import sizes from "../sizes.json" with { type: "json" };
import { overlap } from "./geometry.js";

const FONT = '"Source Sans", system-ui, sans-serif';
const PRESENTED_SIZE = 24;
const ALONG = [0.5, 0.38, 0.62, 0.27, 0.73];
/** @typedef {Box & {text: string, font: string, ink: string, ground: string, edge?: SceneEdge}} Label */

/** @param {import("./view.js").View} view @param {CanvasRenderingContext2D} pen @returns {Label[]} */
export function placeLabels(view, pen) {
  const { scene, colour, radius } = view;
  const usual = Math.max(sizes.leastLabelSize, sizes.labelSize * scene.size) * Math.max(view.ink, sizes.leastLabelInk);
  const size = Math.max(view.isPresented ? PRESENTED_SIZE : 0, Math.round(usual));
  const [reachX, reachY] = [view.width / 2, view.height / 2];
  /** @type {Label[]} */
  const labels = [];
  const inSight = scene.nodes.filter((node) => Math.abs(view.toPixel(node).x) < reachX && Math.abs(view.toPixel(node).y) < reachY);
  const isSelected = (/** @type {SceneNode} */ node) => view.selected.nodes.has(node.id);
  const named = inSight.length <= sizes.namedUpTo ? inSight : inSight.filter(isSelected).slice(0, 20);
  const discs = named.map((node) => ({ ...view.toPixel(node), w: 2 * radius, h: 2 * radius }));

  /** @param {Box} box */
  function isFree(box) {
    const fits = Math.abs(box.x) + box.w / 2 <= reachX && Math.abs(box.y) + box.h / 2 <= reachY;
    return fits && !labels.some((other) => overlap(box, other)) && !discs.some((disc) => overlap(box, disc));
  }

  /** @param {string} text @param {string} font */
  function measured(text, font) {
    pen.font = font;
    return { text, font, w: pen.measureText(text).width + 6, h: size + 2, ink: colour.text };
  }

  const labelled = scene.edges.filter((edge) => edge.label);
  for (const edge of labelled.sort((a, b) => +b.marked - +a.marked || +a.faint - +b.faint)) {
    if (labels.length >= sizes.labelledUpTo) break;
    const label = measured(edge.label, `600 ${size}px ${FONT}`);
    const spots = ALONG.map((t) => ({ ...label, ...view.pointOn(edge, t) }));
    const beside = edge.marked ? spots.flatMap((spot) => [-1, 1].map((way) => ({ ...spot, y: spot.y + way * spot.h }))) : [];
    const spot = [...spots, ...beside].find(isFree);
    if (spot) labels.push({ ...spot, edge, ground: edge.marked ? colour[edge.tint] : `${colour.paper}e8` });
  }
  const rank = (/** @type {SceneNode} */ node) => 2 * +isSelected(node) + +node.inside;
  for (const node of named.sort((a, b) => rank(b) - rank(a))) {
    const [text, at] = [node.label, view.toPixel(node)];
    if (scene.radius > sizes.namedRadius && radius > 8) {
      const label = measured(text, `600 ${Math.round(sizes.innerNameShare * radius)}px ${FONT}`);
      labels.push({ ...label, ...at, ink: node.inside ? colour.paper : colour.text, ground: "transparent" });
      continue;
    }
    const label = measured(text, `${rank(node) ? 700 : 400} ${size}px ${FONT}`);
    const [dx, dy] = [radius + 1 + label.w / 2, radius + 1 + label.h / 2];
    const offsets = [[0, dy], [0, -dy], [dx, 0], [-dx, 0], [dx, dy], [-dx, dy], [dx, -dy], [-dx, -dy]];
    const spots = offsets.map(([x, y]) => ({ ...label, x: at.x + x, y: at.y + y }));
    const spot = spots.find(isFree) ?? (isSelected(node) && spots[0]);
    if (spot) labels.push({ ...spot, ground: `${colour.paper}a0` });
  }
  return labels;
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
