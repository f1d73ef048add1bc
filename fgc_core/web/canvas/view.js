// A scene on the page: its camera, where each node is drawn, and the motion from the scene before.
import { hostOf, Listeners, make } from "../dom.js";
import sizes from "../sizes.json" with { type: "json" };
import { along, clamp, distance, loop, nearest, overlap, pushApart } from "./geometry.js";
import { writeLegend } from "./legend.js";
import { paint } from "./paint.js";

const [GLIDE_MILLISECONDS, TOSS_MILLISECONDS] = [650, 1100];
const PRESENTED_RADIUS = 21;
const NARROW = 480; // pixels; on a narrower stage the graph has almost no margin
const REACH = { mouse: { node: 4, edge: 8 }, touch: { node: 10, edge: 22 } }; // pixels by which a press may miss
/** @typedef {Point & {kx: number, ky: number}} Camera */
/** @type {WeakMap<Element, Map<string, Camera>>} by host, so that a picture is as it was left when one returns */
const cameras = new WeakMap();

/** Pixels count from the middle of the stage. */
export class View {
  selected = { nodes: new Set(/** @type {number[]} */ ([])), edges: new Set(/** @type {number[]} */ ([])) };
  /** @type {Set<number>} edges lit from outside the canvas */
  pointed = new Set();
  /** @type {import("./labels.js").Label[] | undefined} */
  labels;
  /** @type {Record<string, string>} */
  colour = {};
  /** @type {((pen: CanvasRenderingContext2D) => void) | undefined} */
  decorate;
  /** @type {string | undefined} the camera is fitted again when this changes */
  cameraKey;
  /** @type {Camera} */
  camera = { x: 0, y: 0, kx: 1, ky: 1 };
  /** @type {Map<number, Point>} */
  #spots = new Map();
  /** @type {Map<number, SceneNode>} */
  #nodes = new Map();
  /** @type {Map<number, SceneEdge[]>} the edges of each line */
  #bundles = new Map();
  /** @type {SceneEdge[]} one edge for each line that is drawn */
  lines = [];
  /** @type {Map<number, Pen>} each edge's pen when the motion began */
  #from = new Map();
  #motion = { start: 0, length: 1 };
  #fittedTo = { width: 0, height: 0 };
  #whole = { x: 0, y: 0, kx: 1, ky: 1 }; // the camera that shows all of the graph
  #legendKey = "";
  listeners = new Listeners();
  progress = 1;
  queued = 0;
  density = 0;
  width = 600;
  height = 400;
  ink = 1;
  radius = 8;
  dark = false;
  isTouched = false; // whether the last press was a finger's

  /** @param {HTMLElement} parent @param {Scene} scene */
  constructor(parent, scene) {
    this.scene = scene;
    this.root = Object.assign(make(parent, "div", "fgc"), { view: this });
    this.stage = make(this.root, "div", "fgc-stage");
    this.canvas = make(this.stage, "canvas", "fgc-graph");
    this.glass = make(this.stage, "div", "fgc-glass", { tabIndex: 0, role: "img" });
    this.legend = make(this.root, "div", "fgc-legend");
    this.host = hostOf(parent);
    this.observer = new ResizeObserver(() => this.#resized());
    this.observer.observe(this.stage);
    this.listeners.add(this.host, "fgc-theme", () => this.show(this.scene, this.cameraKey));
    this.listeners.add(this.host, "fgc-point", ({ detail }) => {
      this.pointed = new Set(detail);
      this.repaint();
    });
  }

  remove() {
    cancelAnimationFrame(this.queued);
    this.observer.disconnect();
    this.listeners.remove();
    this.root.remove();
  }

  get isPresented() {
    return this.host.classList.contains("fgc-presenting") && this.scene.radius > sizes.namedRadius;
  }

  /** With `moves`, widths glide from the scene before. @param {Scene} scene @param {string | undefined} cameraKey */
  show(scene, cameraKey, moves = false) {
    const isNew = cameraKey !== this.cameraKey;
    if (moves && !matchMedia("(prefers-reduced-motion: reduce)").matches) this.#startMotion(scene, isNew);
    else if (scene !== this.scene) this.progress = 1;
    Object.assign(this, { scene, cameraKey, dark: this.host.classList.contains("fgc-dark") });
    this.#nodes = new Map(scene.nodes.map((node) => [node.id, node]));
    this.#bundles = new Map();
    for (const edge of scene.edges) {
      if (!this.#bundles.has(edge.line)) this.#bundles.set(edge.line, []);
      this.bundleOf(edge).push(edge);
    }
    this.lines = [...this.#bundles.values()].map(([first]) => first);
    const legendKey = JSON.stringify([scene.legend, scene.swatches, scene.omitted, scene.on_map, this.dark]);
    if (legendKey !== this.#legendKey) {
      this.#legendKey = legendKey;
      for (const [name, pair] of Object.entries(scene.colours)) {
        this.colour[name] = pair[+this.dark];
        this.root.style.setProperty(`--${name}`, this.colour[name]);
      }
      writeLegend(this.legend, scene, this.colour);
    }
    this.glass.ariaLabel = `A graph of ${scene.nodes.length} nodes and ${scene.edges.length} edges`;
    if (isNew) this.fit(true);
    else this.place();
  }

  /** @param {Scene} next @param {boolean} isNew */
  #startMotion(next, isNew) {
    const isSameGraph = !isNew && next.nodes.length === this.scene.nodes.length;
    this.#from = new Map(isSameGraph ? this.scene.edges.map((edge) => [edge.id, this.penOf(edge)]) : []);
    this.#motion = { start: performance.now(), length: next.coins.length ? TOSS_MILLISECONDS : GLIDE_MILLISECONDS };
    this.progress = this.#from.size || next.coins.length ? 0 : 1;
  }

  /** Coins land one after another. @param {SceneEdge} edge */
  isInTheAir(edge) {
    const { coins } = this.scene;
    const place = this.progress < 1 ? coins.indexOf(edge.id) : -1;
    return place >= 0 && this.progress < 0.3 + (0.7 * (place + 1)) / coins.length;
  }

  /** The edge's pen at this point of the motion. @param {SceneEdge} edge @returns {Pen} */
  penOf(edge) {
    const [pen, from] = [this.scene.pens[edge.pen], this.#from.get(edge.id)];
    if (this.isInTheAir(edge)) return { colour: "built", width: 1.5, dash: [], opacity: 0.6 };
    if (this.progress >= 1 || !from || this.scene.coins.length) return pen;
    const eased = this.progress ** 2 * (3 - 2 * this.progress);
    const mix = (/** @type {number} */ a, /** @type {number} */ b) => a + (b - a) * eased;
    return { ...pen, width: mix(from.width, pen.width), opacity: mix(from.opacity, pen.opacity) };
  }

  #size = () => ({ width: this.stage.clientWidth || 600, height: this.stage.clientHeight || 400 });

  #resized() {
    const { width, height } = this.#size();
    if (!this.stage.clientWidth) return;
    if (Math.abs(width - this.#fittedTo.width) > 30 || Math.abs(height - this.#fittedTo.height) > 50) this.fit();
    else if (width !== this.width || height !== this.height) this.place();
  }

  /** Bring the whole graph into sight, or with `asLeft` return to where this picture was left. */
  fit(asLeft = false) {
    const { nodes, edges, aspect } = this.scene;
    this.#fittedTo = this.#size();
    const { width, height } = this.#fittedTo;
    const flat = (/** @type {number} */ id) => ({ x: this.node(id).x * aspect, y: -this.node(id).y });
    const bulges = edges.filter((edge) => edge.bend).map(({ u, v, bend }) => along(flat(u), flat(v), bend, 0.5));
    const points = [...nodes, ...bulges.map(({ x, y }) => ({ x: x / aspect, y: -y }))];
    const range = (/** @type {number[]} */ values) => (values.length ? [Math.min(...values), Math.max(...values)] : [50, 50]);
    const [[left, right], [low, high]] = [range(points.map((p) => p.x)), range(points.map((p) => p.y))];
    const outlined = Math.max(0, ...this.scene.outlines.map(({ gap }) => gap));
    const margin = (width < NARROW ? 40 : Math.min(100, 0.16 * width)) + outlined;
    // The foot of the stage holds a button and the editor's hint, so the graph sits a little high.
    const foot = width < NARROW && !this.root.classList.contains("fgc-editor") ? 0 : 36;
    const k = Math.min((width - margin) / ((right - left) * aspect), (height - margin - foot) / (high - low));
    const scale = Number.isFinite(k) ? Math.max(k, 1e-200) : height / 100;
    const known = cameras.get(this.host) ?? new Map();
    const key = `${this.cameraKey} ${width} ${Math.round(height / 100)}`;
    const fitted = { x: (left + right) / 2, y: (low + high) / 2 - foot / 3 / scale, kx: scale * aspect, ky: scale };
    this.#whole = { ...fitted };
    this.camera = (asLeft && known.get(key)) || fitted;
    cameras.set(this.host, known.set(key, this.camera));
    this.place();
  }

  /** The left, bottom, right and top of what is in sight, if zooming or panning has put a node out of sight. */
  get window() {
    const [right, top] = [this.width / 2, -this.height / 2];
    const isHidden = (/** @type {Point} */ { x, y }) => Math.abs(x) > right || Math.abs(y) > -top;
    const isMoved = this.camera.ky !== this.#whole.ky || this.camera.x !== this.#whole.x || this.camera.y !== this.#whole.y;
    if (!isMoved || !this.scene.nodes.map(this.project).some(isHidden)) return undefined;
    const [low, high] = [this.toWorld({ x: -right, y: -top }), this.toWorld({ x: right, y: top })];
    return [low.x, low.y, high.x, high.y];
  }

  /** Zooming spreads the nodes, and leaves lines and labels their size. @param {number} factor */
  zoom(factor, at = { x: 0, y: 0 }) {
    const before = this.toWorld(at);
    this.camera.kx *= factor;
    this.camera.ky *= factor;
    this.pan(before, at);
  }

  /** Move the camera so that this point of the graph lies under this pixel. @param {Point} world @param {Point} at */
  pan(world, at) {
    const now = this.toWorld(at);
    this.camera.x += world.x - now.x;
    this.camera.y += world.y - now.y;
    this.place();
  }

  /** @param {Point} point */
  project = ({ x, y }) => ({ x: (x - this.camera.x) * this.camera.kx, y: (this.camera.y - y) * this.camera.ky });
  /** @param {Point} pixel */
  toWorld = ({ x, y }) => ({ x: this.camera.x + x / this.camera.kx, y: this.camera.y - y / this.camera.ky });
  /** @param {number} id */
  node = (id) => /** @type {SceneNode} */ (this.#nodes.get(id));
  /** @param {number} id */
  spotOf = (id) => /** @type {Point} */ (this.#spots.get(id));
  /** @param {SceneNode} node */
  toPixel = (node) => this.#spots.get(node.id) ?? this.project(node);
  /** @param {SceneEdge} edge */
  ends = (edge) => [this.spotOf(edge.u), this.spotOf(edge.v)];
  /** @param {SceneEdge} edge @param {number} t */
  pointOn = (edge, t) => along(this.spotOf(edge.u), this.spotOf(edge.v), edge.bend, t);
  /** The edges that are drawn as one line with this one. @param {SceneEdge} edge */
  bundleOf = (edge) => /** @type {SceneEdge[]} */ (this.#bundles.get(edge.line));
  /** @param {Outline} outline */
  loopsOf = ({ walks, gap }) => walks.map((walk) => loop(walk.map(this.spotOf), this.radius + gap * this.ink));

  /** Work out where each node is drawn, so that none covers another, and paint. */
  place() {
    const { nodes, radius } = this.scene;
    Object.assign(this, this.#size());
    const side = Math.sqrt(this.width * this.height);
    this.ink = clamp(side / sizes.inkAtPixels, sizes.leastInk, sizes.mostInk);
    this.root.style.setProperty("--ink", `${this.ink}`);
    const room = side / Math.sqrt(nodes.length || 1) / sizes.roomPerRadius;
    this.radius = Math.min(Math.max(radius * this.ink, this.isPresented ? PRESENTED_RADIUS : 0), room);
    this.#spots = new Map(nodes.map((node) => [node.id, this.project(node)]));
    if (nodes.length <= sizes.partedUpTo) pushApart([...this.#spots.values()], 2 * this.radius + sizes.nodeGap);
    this.labels = undefined;
    this.repaint();
  }

  repaint() {
    this.queued ||= requestAnimationFrame(() => {
      this.queued = 0;
      const { start, length } = this.#motion;
      if (this.progress < 1) this.progress = Math.min(1, (performance.now() - start) / length);
      paint(this);
      if (this.progress < 1) this.repaint();
    });
  }

  /** Ring the node with this name, or the first that starts so, and bring it into sight. @param {string} text */
  find(text) {
    const wanted = text.trim().toLowerCase();
    /** @type {((name: string) => boolean)[]} */
    const tests = [(name) => name === wanted, (name) => name.startsWith(wanted), (name) => name.includes(wanted)];
    const node = wanted && tests.map((test) => this.scene.nodes.find((n) => test(n.name.toLowerCase()))).find(Boolean);
    this.selected.nodes = new Set(node ? [node.id] : []);
    const at = node && this.toPixel(node);
    if (at && (Math.abs(at.x) > this.width / 2 || Math.abs(at.y) > this.height / 2)) this.pan(node, { x: 0, y: 0 });
    this.place();
    return Boolean(node) || !wanted;
  }

  /** What is under a pixel. Each edge of a bundle has its own stretch of the line. @param {Point} at @returns {Hit} */
  hit(at) {
    const reach = this.isTouched ? REACH.touch : REACH.mouse;
    const node = nearest(this.scene.nodes, (n) => distance(this.toPixel(n), at), this.radius + reach.node);
    if (node) return { node };
    /** How far along the edge the pixel lies, from 0 to 1. @param {SceneEdge} edge */
    const share = (edge) => {
      const [a, b] = this.ends(edge);
      const [dx, dy] = [b.x - a.x, b.y - a.y];
      return clamp(((at.x - a.x) * dx + (at.y - a.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    };
    const label = this.labels?.find((box) => box.edge && overlap(box, { ...at, w: 0, h: 0 }));
    const line = label?.edge ?? nearest(this.lines, (edge) => distance(this.pointOn(edge, share(edge)), at), reach.edge);
    if (!line) return {};
    const [bundle, [a, b]] = [this.bundleOf(line), this.ends(line)];
    const hidden = Math.min(0.4, (this.radius + reach.node) / distance(a, b)); // the share under each node
    const place = Math.floor(((share(line) - hidden) / (1 - 2 * hidden)) * bundle.length);
    return { edge: bundle[clamp(place, 0, bundle.length - 1)], isLabel: Boolean(label) };
  }

  /** @param {MouseEvent} event */
  pixelOf(event) {
    const box = this.glass.getBoundingClientRect();
    return { x: event.clientX - box.left - box.width / 2, y: event.clientY - box.top - box.height / 2 };
  }

  /** World coordinates, with no more digits than a pixel can tell apart. @param {Point} at */
  rounded(at) {
    const digits = clamp(Math.ceil(Math.log10(this.camera.ky)) + 1, 0, 100);
    const { x, y } = this.toWorld(at);
    return { x: +x.toFixed(digits), y: +y.toFixed(digits) };
  }
}
