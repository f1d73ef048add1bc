// Paints a view's scene on its canvas: map, shading, edges, nodes and labels.
import map from "../map.json" with { type: "json" };
import sizes from "../sizes.json" with { type: "json" };
import { control } from "./geometry.js";
import { paintLabels, placeLabels } from "./labels.js";

/** @typedef {import("./view.js").View} View */
/** @typedef {CanvasRenderingContext2D} Context */
const SELECTED = "#2ca06a66";
const COIN = "#e8b923";

/** Each line of the map is a list of steps, x and y in turn. @param {number[]} steps */
function coastOf(steps) {
  const points = [];
  for (let i = 0, x = 0, y = 0; i < steps.length; i += 2) {
    [x, y] = [x + steps[i], y + steps[i + 1]];
    points.push({ x: x / map.perDegree, y: y / map.perDegree });
  }
  const [xs, ys] = [points.map((p) => p.x), points.map((p) => p.y)];
  return { points, left: Math.min(...xs), right: Math.max(...xs), low: Math.min(...ys), high: Math.max(...ys) };
}

/** @type {ReturnType<typeof coastOf>[] | undefined} */
let coasts;

/** @param {View} view @param {Context} pen */
function paintMap(view, pen) {
  const from = view.toWorld({ x: -view.width / 2, y: view.height / 2 });
  const to = view.toWorld({ x: view.width / 2, y: -view.height / 2 });
  Object.assign(pen, { strokeStyle: view.colour.map, lineWidth: 1, lineJoin: "bevel" });
  coasts ??= map.lines.map(coastOf);
  for (const turn of [-360, 0, 360]) {
    for (const line of coasts) {
      if (line.right + turn < from.x || line.left + turn > to.x || line.high < from.y || line.low > to.y) continue;
      pen.beginPath();
      for (const point of line.points) {
        const { x, y } = view.project({ x: point.x + turn, y: point.y });
        pen.lineTo(x, y);
      }
      pen.stroke();
    }
  }
}

/** @param {Context} pen @param {Point} at @param {number} radius @param {string} fill */
function disc(pen, at, radius, fill) {
  pen.beginPath();
  pen.arc(at.x, at.y, radius, 0, 7);
  pen.fillStyle = fill;
  pen.fill();
}

/** @param {View} view @param {Context} pen */
function paintShade(view, pen) {
  const { scene, colour, radius } = view;
  const reach = radius + sizes.shadeReach * scene.size * view.ink;
  Object.assign(pen, { strokeStyle: colour.shade, fillStyle: colour.shade, lineWidth: 2 * reach, lineJoin: "round" });
  for (const patch of scene.shade) {
    pen.beginPath();
    for (const { x, y } of patch.map((id) => view.spotOf(id))) {
      pen.lineTo(x, y);
      pen.lineTo(x + 0.01, y); // so that a single node has an outline too
    }
    pen.closePath();
    pen.fill();
    pen.stroke();
  }
  for (const node of scene.nodes) if (!node.inside) disc(pen, view.toPixel(node), radius + 5, colour.paper);
}

/** @param {View} view @param {Context} pen */
function paintOutlines(view, pen) {
  for (const outline of view.scene.outlines) {
    const path = new Path2D();
    for (const points of view.loopsOf(outline)) {
      path.moveTo(points[0].x, points[0].y);
      for (const { x, y } of points) path.lineTo(x, y);
      path.closePath();
    }
    const colour = view.colour[outline.colour];
    Object.assign(pen, { fillStyle: colour, globalAlpha: sizes.outlineFill });
    pen.fill(path);
    Object.assign(pen, { strokeStyle: colour, globalAlpha: 1, lineWidth: sizes.outlineWidth * view.ink, lineJoin: "round" });
    pen.stroke(path);
  }
}

/** @param {View} view @param {Context} pen */
function paintEdges(view, pen) {
  const { scene, colour, ink, lines } = view;
  /** @param {SceneEdge} edge @param {string} strokeStyle @param {number} width @param {number[]} [dash] */
  function stroke(edge, strokeStyle, width, dash = [], globalAlpha = 1) {
    const [a, b] = view.ends(edge);
    const c = control(a, b, edge.bend);
    Object.assign(pen, { strokeStyle, lineWidth: width * ink, globalAlpha });
    pen.setLineDash(dash.map((length) => length * ink));
    pen.beginPath();
    pen.moveTo(a.x, a.y);
    if (edge.bend) pen.quadraticCurveTo(c.x, c.y, b.x, b.y);
    else pen.lineTo(b.x, b.y);
    pen.stroke();
  }

  const picked = new Set(scene.edges.filter(({ id }) => view.selected.edges.has(id) || view.pointed.has(id)).map(({ line }) => line));
  const isPicked = (/** @type {SceneEdge} */ edge) => picked.has(edge.line);
  const layer = (/** @type {SceneEdge} */ edge) => (edge.faint ? 0 : edge.state ? 1 : 2) + 3 * +(edge.marked || isPicked(edge));
  for (const edge of lines) {
    // Highlights and tracks lie under every line, so that they hide none.
    const { colour: name, width, track = 0 } = view.penOf(edge);
    const widest = Math.max(width, track);
    if (isPicked(edge)) stroke(edge, SELECTED, widest + 14);
    if (edge.marked && scene.halos) stroke(edge, colour[edge.tint], widest + sizes.markMargin + sizes.markWidth * scene.size);
    if (track) stroke(edge, colour[name], track, [], sizes.trackOpacity);
  }
  for (const edge of [...lines].sort((a, b) => layer(a) - layer(b))) {
    const { colour: name, width, dash, opacity } = view.penOf(edge);
    stroke(edge, colour[name], width, dash, isPicked(edge) ? 1 : opacity);
  }
  pen.setLineDash([]);
  Object.assign(pen, { globalAlpha: 1, fillStyle: colour.safe });
  for (const edge of scene.dashes ? [] : lines.filter((e) => e.safe && !e.faint)) {
    const { x, y } = view.pointOn(edge, 0.5);
    pen.fillRect(x - 2, y - 2, 4, 4);
  }
}

/** @param {View} view @param {Context} pen */
function paintNodes(view, pen) {
  const { scene, colour, radius } = view;
  Object.assign(pen, { strokeStyle: colour.text, lineWidth: Math.min(2, radius / 3.5) });
  for (const node of scene.nodes) {
    const at = view.toPixel(node);
    if (view.selected.nodes.has(node.id)) disc(pen, at, radius + 9, SELECTED);
    pen.beginPath();
    if (node.inside) pen.rect(at.x - 0.9 * radius, at.y - 0.9 * radius, 1.8 * radius, 1.8 * radius);
    else pen.arc(at.x, at.y, radius, 0, 7);
    pen.fillStyle = node.inside ? colour.side : colour.paper;
    pen.fill();
    pen.stroke();
  }
}

/** A spinning coin on each edge whose toss has not yet landed. @param {View} view @param {Context} pen */
function paintCoins(view, pen) {
  const radius = Math.max(7, 14 * view.scene.size * view.ink);
  Object.assign(pen, { fillStyle: COIN, strokeStyle: view.colour.text, lineWidth: 1.5 });
  for (const edge of view.lines.filter((line) => view.isInTheAir(line))) {
    const { x, y } = view.pointOn(edge, 0.5);
    pen.beginPath();
    pen.ellipse(x, y, radius * Math.abs(Math.cos(20 * view.progress + edge.id)), radius, 0, 0, 7);
    pen.fill();
    pen.stroke();
  }
}

/** @param {View} view */
export function paint(view) {
  const { canvas, width, height } = view;
  const ratio = view.density || devicePixelRatio || 1;
  const pixels = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
  if (canvas.width !== pixels.width || canvas.height !== pixels.height) Object.assign(canvas, pixels);
  const pen = /** @type {Context} */ (canvas.getContext("2d"));
  pen.setTransform(ratio, 0, 0, ratio, pixels.width / 2, pixels.height / 2);
  pen.clearRect(-width, -height, 2 * width, 2 * height);
  if (view.scene.shade.length) paintShade(view, pen);
  if (view.scene.on_map) paintMap(view, pen);
  paintOutlines(view, pen);
  paintEdges(view, pen);
  paintNodes(view, pen);
  view.labels ??= placeLabels(view, pen);
  paintLabels(pen, view.labels.filter(({ edge }) => !(edge && view.isInTheAir(edge))));
  if (view.progress < 1) paintCoins(view, pen);
  view.decorate?.(pen);
}
