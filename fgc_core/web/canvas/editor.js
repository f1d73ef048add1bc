// Editing on a view. Each edit is drawn at once and sent to the server, whose graph is taken back
// when nothing is pending. Edits hold nodes' names and edges' identities, never indices, so an undo
// or a deletion in between is safe.
import { button, freshIdentity, hasTouchScreen, make } from "../dom.js";
import { ask } from "./ask.js";
import { dragNodes } from "./mouse.js";

const HINTS = {
  draw: "Click to add a node. Drag or click from node to node for an edge. Click an edge to flip it, or its cost to edit it.",
  move: "Drag nodes to move them. Click to select, Shift-click for more, Shift-drag for a box.",
};
const TOUCH_HINTS = {
  draw: "Tap to add a node, or two nodes to join them. Tap an edge to flip it, or its cost to edit it.",
  move: "Drag a node to move it. Tap to select. Pinch to zoom.",
};
const [OPEN, BUILT, FORBIDDEN] = [0, 1, 2];
/** @typedef {{nodes: SceneNode[], edges: SceneEdge[]}} Chosen */

/** @template T @param {T[]} items @param {T | undefined} item */
function toggled(items, item) {
  if (!item) return items;
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}

export class Editor {
  /** @type {keyof HINTS} */
  mode = "draw";
  /** @type {string | undefined} the node at which a new edge starts */
  from;
  /** @type {Point | undefined} of the box that is being dragged */
  corner;
  pointer = { x: 0, y: 0 };
  spareId = 1e9;
  wasOnNode = false;
  isServersRefusalShown = false;

  /** @param {import("./view.js").View} view @param {Send} send */
  constructor(view, send) {
    this.view = view;
    this.post = send;
    view.root.classList.add("fgc-editor");
    const bar = make(view.root, "div", "fgc-bar");
    view.root.prepend(bar);
    this.modes = {
      draw: button(bar, "Draw", "Add nodes and edges (D)", () => this.setMode("draw")),
      move: button(bar, "Move", "Move and select (M)", () => this.setMode("move")),
    };
    const [draw, move] = [make(bar, "span", "fgc-bar"), make(bar, "span", "fgc-bar")];
    this.tools = { draw, move };
    const option = (/** @type {string} */ text) => {
      const box = make(make(draw, "label"), "input", "", { type: "checkbox" });
      box.after(text);
      return box;
    };
    this.newSafe = option("New edges safe");
    this.byLength = option("Length as cost");
    button(draw, "Layout", "Rearrange the drawing; coordinates stay", () => this.send({ op: "arrange" }));
    this.home = button(draw, "Coordinates", "Draw each node at its coordinates", () => this.send({ op: "unarrange" }));
    const set = (/** @type {Partial<SceneEdge>} */ values) => this.setEdges(this.chosen().edges, values);
    const toggle = (/** @type {number} */ state) =>
      set({ state: this.chosen().edges.every((edge) => edge.state === state) ? OPEN : state });
    /** @type {Record<string, HTMLButtonElement>} by their keys */
    this.actions = {
      s: button(move, "Safe", "Make safe (S)", () => set({ safe: true })),
      u: button(move, "Unsafe", "Make unsafe (U)", () => set({ safe: false })),
      c: button(move, "Cost", "Set the cost (C)", () => this.askCost(this.chosen().edges)),
      b: button(move, "Built", "Already built, or not (B)", () => toggle(BUILT)),
      x: button(move, "Forbid", "Forbidden, or not (X)", () => toggle(FORBIDDEN)),
      delete: button(move, "Delete", "Delete (Del)", () => this.remove(this.chosen())),
    };
    bar.onclick = () => view.stage.querySelector(".fgc-field") || view.glass.focus({ preventScroll: true });
    this.hint = make(view.stage, "div", "fgc-hint", { role: "status" });
    view.decorate = (pen) => this.decorate(pen);
    view.listeners.add(view.glass, "keydown", (event) => this.key(event));
    view.listeners.add(view.glass, "contextmenu", (event) => {
      event.preventDefault();
      const { node, edge } = view.hit(view.pixelOf(event));
      if (node) this.askName(node);
      else if (edge) this.askCost([edge]);
    });
    this.setMode("draw");
  }

  get scene() {
    return this.view.scene;
  }

  isClickable = () => true;
  /** @param {string | undefined} name */
  named = (name) => this.scene.nodes.find((node) => node.name === name);
  /** @param {number | undefined} u @param {number | undefined} v */
  between = (u, v) => this.scene.edges.filter((e) => (e.u === u && e.v === v) || (e.u === v && e.v === u));
  /** @param {SceneEdge[]} edges */
  identitiesOf = (edges) => edges.map((edge) => edge.identity);

  /** @returns {Chosen} */
  chosen() {
    const { nodes, edges } = this.view.selected;
    return {
      nodes: this.scene.nodes.filter((node) => nodes.has(node.id)),
      edges: this.scene.edges.filter((edge) => edges.has(edge.id)),
    };
  }

  /** @param {SceneNode[]} nodes @param {SceneEdge[]} edges */
  select(nodes, edges) {
    this.view.selected = { nodes: new Set(nodes.map(({ id }) => id)), edges: new Set(edges.map(({ id }) => id)) };
    for (const [key, action] of Object.entries(this.actions)) {
      action.disabled = !edges.length && !(key === "delete" && nodes.length);
    }
    this.view.labels = undefined;
    this.view.repaint();
  }

  /** Take the server's graph, and keep the selection. @param {Picture} picture */
  show({ scene, camera, editing }) {
    const { nodes, edges } = camera === this.view.cameraKey ? this.chosen() : { nodes: [], edges: [] };
    const selected = new Set(this.identitiesOf(edges));
    for (const edge of scene.edges) edge.identity = editing?.edge_ids[edge.id];
    this.home.hidden = !editing?.rearranged;
    if (editing?.refusal || this.isServersRefusalShown) this.tell(editing?.refusal || undefined);
    this.isServersRefusalShown = Boolean(editing?.refusal);
    this.view.show(scene, camera);
    this.select(nodes.flatMap((node) => this.named(node.name) ?? []), this.scene.edges.filter((edge) => selected.has(edge.identity)));
  }

  /** @type {Send} */
  send = (message) => {
    this.post(message);
    this.tell();
    this.view.show(this.scene, this.view.cameraKey);
  };

  /** @param {string} [refusal] */
  tell = (refusal) => {
    this.hint.textContent = refusal ?? (hasTouchScreen() ? TOUCH_HINTS : HINTS)[this.mode];
    this.hint.classList.toggle("fgc-wrong", Boolean(refusal));
  };

  /** @param {keyof HINTS} mode */
  setMode(mode) {
    Object.assign(this, { mode, from: undefined });
    for (const [name, control] of Object.entries(this.modes)) control.ariaPressed = `${name === mode}`;
    for (const [name, tools] of Object.entries(this.tools)) tools.hidden = name !== mode;
    this.tell();
    this.select([], []);
  }

  /** @param {Point} at */
  hover(at) {
    this.pointer = at;
    if (this.from || this.corner) this.view.repaint();
  }

  /** The edge being drawn, or the box being dragged. @param {CanvasRenderingContext2D} pen */
  decorate(pen) {
    const [start, { corner, pointer }] = [this.named(this.from), this];
    Object.assign(pen, { strokeStyle: "#2ca06a", lineWidth: 3 });
    pen.beginPath();
    if (start) {
      const at = this.view.toPixel(start);
      pen.arc(at.x, at.y, this.view.radius + 4, 0, 7);
      pen.moveTo(at.x, at.y);
      pen.lineTo(pointer.x, pointer.y);
    } else if (corner) pen.rect(corner.x, corner.y, pointer.x - corner.x, pointer.y - corner.y);
    pen.stroke();
  }

  /** @param {Hit} hit @param {Point} start @param {PointerEvent} event @returns {Drag | undefined} */
  press({ node }, start, event) {
    const { view } = this;
    if (node && this.mode === "draw") {
      return {
        move: (at) => this.startEdge(node, at),
        end: (at) => this.addEdge(node.name, view.hit(at).node),
        cancel: () => this.addEdge(node.name, undefined),
      };
    }
    if (node) return dragNodes(view, view.selected.nodes.has(node.id) ? this.chosen().nodes : [node], start, this.send);
    if (!event.shiftKey) return undefined;
    if (this.mode !== "move") this.setMode("move");
    return {
      move: (at) => {
        this.corner = start;
        this.hover(at);
      },
      cancel: () => {
        this.corner = undefined;
      },
      end: (at) => {
        const within = (/** @type {Point} */ p) => (p.x - start.x) * (p.x - at.x) <= 0 && (p.y - start.y) * (p.y - at.y) <= 0;
        this.corner = undefined;
        const nodes = this.scene.nodes.filter((n) => within(view.toPixel(n)));
        this.select(nodes, this.scene.edges.filter((edge) => view.ends(edge).every(within)));
      },
    };
  }

  /** @param {Hit} hit @param {Point} at @param {MouseEvent} event */
  click({ node, edge, isLabel }, at, event) {
    // A double-click is one click, except that two on a node rename it.
    if (event.detail > 1 && !(node && this.wasOnNode && node.name === this.from)) return;
    this.wasOnNode = Boolean(node);
    if (this.mode === "move" || event.shiftKey) {
      if (this.mode !== "move") this.setMode("move");
      const { nodes, edges } = event.shiftKey ? this.chosen() : { nodes: [], edges: [] };
      this.select(toggled(nodes, node), toggled(edges, edge));
    } else if (node && node.name === this.from) this.askName(node);
    else if (this.from) this.addEdge(this.from, node);
    else if (node) this.startEdge(node, at);
    else if (edge && isLabel) this.askCost([edge]);
    else if (edge) this.setEdges([edge], { safe: !edge.safe });
    else this.addNode(at);
  }

  /** @param {Point} at */
  addNode(at) {
    const { nodes } = this.scene;
    const isNumbered = nodes.length && nodes.every((node) => /^\d+$/.test(node.name));
    let name = isNumbered ? undefined : [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].find((letter) => !this.named(letter));
    for (let i = nodes.length + 1; !name; i++) if (!this.named(`${i}`)) name = `${i}`;
    const place = this.view.rounded(at);
    nodes.push({ id: this.spareId++, name, label: name, ...place, inside: false });
    this.send({ op: "add_node", name, ...place });
  }

  /** @param {SceneNode} node @param {Point} at */
  startEdge(node, at) {
    this.from = node.name;
    this.hover(at);
  }

  /** @param {string} name @param {SceneNode | undefined} end */
  addEdge(name, end) {
    const start = this.named(name);
    this.from = undefined;
    this.view.repaint();
    if (!start || !end) return;
    if (start === end) return this.tell("An edge needs two different ends: a loop crosses no cut.");
    const [safe, cost] = [this.newSafe.checked, this.byLength.checked ? null : 1];
    const drawn = { bend: 0, faint: false, marked: false, label: cost ? "1" : "…", note: "", tint: "mark", count: 1 };
    const [id, identity] = [this.spareId++, freshIdentity()];
    const added = { id, line: id, identity, u: start.id, v: end.id, safe, state: OPEN, cost: 1, pen: this.penFor(safe, 2), ...drawn };
    this.scene.edges.push(added);
    const parallel = this.between(start.id, end.id);
    const lines = [...new Set(parallel.map(({ line }) => line))];
    for (const edge of parallel) {
      // As the fans of figures/_bends.py
      edge.bend = (edge.u < edge.v ? 1 : -1) * Math.min(0.2, 0.7 / lines.length) * (lines.indexOf(edge.line) - (lines.length - 1) / 2);
    }
    this.send({ op: "add_edge", id: identity, source: start.name, target: end.name, safe, cost });
    // A built network has real prices, and its plan would buy any link that costs 1.
    if (cost && this.scene.edges.some(({ state }) => state === BUILT)) this.askCost([added]);
  }

  /** A pen to draw with until the server's scene comes. @param {boolean} safe @param {number} width */
  penFor(safe, width) {
    return this.scene.pens.push({ colour: safe ? "safe" : "unsafe", width, dash: safe ? [] : [6, 3], opacity: 1 }) - 1;
  }

  /** @param {SceneEdge[]} edges @param {Partial<SceneEdge>} values */
  setEdges(edges, values) {
    if (!edges.length) return;
    for (const edge of edges) {
      if (values.safe !== undefined) edge.pen = this.penFor(values.safe, this.scene.pens[edge.pen].width);
      Object.assign(edge, values);
    }
    this.send({ op: "set", edges: this.identitiesOf(edges), values });
  }

  /** @param {Chosen} chosen */
  remove({ nodes, edges }) {
    if (!nodes.length && !edges.length) return;
    const message = { op: "delete", nodes: nodes.map((node) => node.name), edges: this.identitiesOf(edges) };
    const gone = new Set(nodes.map((node) => node.id));
    this.scene.nodes = this.scene.nodes.filter((node) => !gone.has(node.id));
    this.scene.edges = this.scene.edges.filter((e) => !edges.includes(e) && !gone.has(e.u) && !gone.has(e.v));
    Object.assign(this.scene, { shade: [], outlines: [] });
    this.select([], []);
    this.send(message);
  }

  /** @param {SceneEdge[]} edges */
  askCost(edges) {
    if (!edges.length) return;
    /** The server reads the text, as it reads a cell of the table. @param {string} text */
    const accept = (text) => {
      for (const edge of edges) edge.label &&= "…";
      this.send({ op: "price", edges: this.identitiesOf(edges), text });
      return undefined;
    };
    ask(this.view, "Cost", this.view.pointOn(edges[0], 0.5), `${+edges[0].cost.toPrecision(15)}`, accept, this.tell);
  }

  /** @param {SceneNode} node */
  askName(node) {
    const old = node.name;
    /** @param {string} name */
    const accept = (name) => {
      const present = this.named(old);
      if (name === old || !present) return undefined;
      if (!name) return "A node needs a name. Type one, or press Esc.";
      if (this.named(name)) return `There is already a node “${name}”. Type another name.`;
      present.name = present.label = name;
      this.send({ op: "rename", node: old, name });
      return undefined;
    };
    this.from = undefined;
    ask(this.view, "Name", this.view.toPixel(node), old, accept, this.tell);
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const start = this.named(this.from);
    const erase = () => this.remove(start ? { nodes: [start], edges: [] } : this.chosen());
    const selectAll = () => {
      this.setMode("move");
      this.select(this.scene.nodes, this.scene.edges);
    };
    /** @type {Record<string, () => void>} */
    const plain = {
      ...Object.fromEntries(Object.entries(this.actions).map(([key, action]) => [key, () => action.click()])),
      d: () => this.setMode("draw"),
      m: () => this.setMode("move"),
      f: () => this.view.fit(),
      escape: () => this.setMode(this.mode),
      f2: () => this.chosen().nodes[0] && this.askName(this.chosen().nodes[0]),
      delete: erase,
      backspace: erase,
    };
    const key = event.key.toLowerCase();
    const action = event.ctrlKey || event.metaKey ? key === "a" && selectAll : plain[key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation(); // a host has shortcuts of its own
    action();
    this.from = undefined;
  }
}
