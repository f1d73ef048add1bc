// Draws a scene (figures/scene.py) on vis-network, with pan, zoom, tooltips and clicks.
// Names reach the page only through textContent and the canvas, so they are never markup.
(() => {
  const FGC = (globalThis.FGC ??= {});
  FGC.cameras = new Map(); // so that a view is as it was left when one returns to its page
  const CLICK_SLOP = 5; // pixels a press may travel and still be a click
  const FONT = '"Source Sans", system-ui, sans-serif';

  const make = (FGC.make = (parent, tag, className, text = "") => {
    const element = Object.assign(document.createElement(tag), { className, textContent: text });
    return parent.appendChild(element);
  });
  FGC.button = (parent, text, title, onclick) =>
    Object.assign(make(parent, "button", "", text), { title, onclick, type: "button" });

  // The point at t along an edge from a to b, and its curve's control point.
  const control = (a, b, bend) => ({
    x: (a.x + b.x) / 2 + 2 * bend * (b.y - a.y),
    y: (a.y + b.y) / 2 - 2 * bend * (b.x - a.x),
  });
  const along = (a, b, bend, t) => {
    const c = control(a, b, bend);
    const mix = (k) => (1 - t) ** 2 * a[k] + 2 * t * (1 - t) * c[k] + t * t * b[k];
    return { x: mix("x"), y: mix("y") };
  };
  const overlap = (a, b) =>
    Math.abs(a.x - b.x) < (a.w + b.w) / 2 && Math.abs(a.y - b.y) < (a.h + b.h) / 2;
  const short = (name) => (name.length > 22 ? `${name.slice(0, 21)}…` : name);

  FGC.View = class {
    constructor(parent, height) {
      this.root = make(parent, "div", "fgc");
      this.stage = make(this.root, "div", "fgc-stage");
      this.stage.style.height = `${height}px`;
      const holder = make(this.stage, "div", "fgc-graph");
      this.glass = Object.assign(make(this.stage, "div", "fgc-glass"), { tabIndex: 0, role: "img" });
      this.tip = Object.assign(make(this.stage, "div", "fgc-tip"), { hidden: true });
      this.legend = make(this.root, "div", "fgc-legend");
      const zoom = make(this.stage, "div", "fgc-zoom");
      FGC.button(zoom, "+", "Zoom in", () => this.zoom(1.3));
      FGC.button(zoom, "−", "Zoom out", () => this.zoom(1 / 1.3));
      FGC.button(zoom, "Fit", "Fit the graph", () => this.fit());
      this.edges = new vis.DataSet();
      this.nodes = new vis.DataSet();
      this.network = new vis.Network(holder, { nodes: this.nodes, edges: this.edges }, {
        physics: false,
        layout: { improvedLayout: false },
        nodes: { chosen: false, borderWidth: 2 },
        edges: { chosen: false },
      });
      this.network.on("beforeDrawing", (pen) => this.scene && this.underlay(pen));
      this.network.on("afterDrawing", (pen) => this.scene && this.overlay(pen));
      this.selected = { nodes: new Set(), edges: new Set() };
      this.boxes = [];
      this.listen();
      new ResizeObserver(() => {
        const width = this.stage.clientWidth;
        if (this.scene && width && Math.abs(width - this.fitted) > 30) this.fit();
      }).observe(this.stage);
      this.root.view = this;
    }

    // Show a scene. The camera moves only when `frame` changes.
    show(scene, dark, frame) {
      const refit = !this.scene || frame !== this.frame;
      Object.assign(this, { scene, dark, frame });
      this.byId = new Map(scene.nodes.map((node) => [node.id, node]));
      this.colour = {};
      for (const [name, pair] of Object.entries(scene.colours)) {
        this.root.style.setProperty(`--${name}`, (this.colour[name] = pair[dark ? 1 : 0]));
      }
      this.root.style.setProperty("--size", scene.size);
      this.glass.ariaLabel = `A graph of ${scene.nodes.length} nodes and ${scene.edges.length} edges`;
      this.legend.replaceChildren();
      for (const [kind, text] of scene.legend) {
        const item = make(this.legend, "span", "");
        make(item, "i", kind);
        item.append(text);
      }
      if (scene.omitted) make(this.legend, "span", "", scene.omitted);
      if (refit) this.fit(FGC.cameras.get(this.cameraKey));
      else this.draw();
    }

    // Zooming spreads the nodes and leaves lines and labels their size, so the camera is our own:
    // vis-network works in the stage's pixels.
    fit(camera) {
      const { nodes, aspect } = this.scene;
      const [width, height] = [this.stage.clientWidth || 600, this.stage.clientHeight || 400];
      const range = (key) => {
        const values = nodes.map((node) => node[key]);
        return nodes.length ? [Math.min(...values), Math.max(...values)] : [50, 50];
      };
      const [[left, right], [low, high]] = [range("x"), range("y")];
      const k = Math.min((width - 110) / ((right - left) * aspect), (height - 100) / (high - low));
      const scale = Number.isFinite(k) ? Math.max(k, 1e-200) : height / 100;
      this.camera = camera ?? { x: (left + right) / 2, y: (low + high) / 2, kx: scale * aspect, ky: scale };
      FGC.cameras.set(this.cameraKey, this.camera);
      Object.assign(this, { fitted: this.stage.clientWidth, height });
      this.network.setSize("100%", "100%");
      this.network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
      this.draw();
    }

    zoom(factor, at = { x: 0, y: 0 }) {
      const before = this.toWorld(at);
      this.camera.kx *= factor;
      this.camera.ky *= factor;
      this.pan(before, at);
    }

    // Move the camera so that this point of the graph lies under this pixel.
    pan(world, at) {
      const now = this.toWorld(at);
      this.camera.x += world.x - now.x;
      this.camera.y += world.y - now.y;
      this.place();
    }

    toPixel = ({ x, y }) => ({ x: (x - this.camera.x) * this.camera.kx, y: (this.camera.y - y) * this.camera.ky });
    toWorld = ({ x, y }) => ({ x: this.camera.x + x / this.camera.kx, y: this.camera.y - y / this.camera.ky });
    ends = (edge) => [edge.u, edge.v].map((id) => this.toPixel(this.byId.get(id)));
    pointOn = (edge, t) => along(...this.ends(edge), edge.bend, t);
    get cameraKey() { return `${this.frame} ${this.stage.clientWidth} ${this.stage.clientHeight}`; }
    get radius() { return this.scene.radius * (this.scene.radius > 12 ? 1 : Math.min(1, this.height / 520)); }

    place() {
      for (const node of this.scene.nodes) Object.assign(this.network.body.nodes[node.id], this.toPixel(node));
      this.network.body.emitter.emit("_requestRedraw");
    }

    draw() {
      const { scene, colour } = this;
      this.sync(this.nodes, scene.nodes.map((node) => ({
        id: node.id,
        x: 0,
        y: 0,
        shape: node.inside ? "square" : "dot",
        size: this.radius,
        color: { background: node.inside ? colour.side : colour.paper, border: colour.text },
      })));
      this.sync(this.edges, scene.edges.map((edge) => ({
        id: edge.id,
        from: edge.u,
        to: edge.v,
        width: edge.faint ? Math.min(edge.width, 4) * 0.7 + 0.3 : edge.width,
        color: { color: colour[edge.safe ? "safe" : "unsafe"], opacity: edge.faint ? scene.fade : 1 },
        dashes: !edge.safe && scene.dashes && [4 + edge.width, 4 + 1.5 * edge.width],
        smooth: { enabled: edge.bend !== 0, type: "curvedCW", roundness: edge.bend },
      })));
      // vis-network's own curves lean to one end; these are symmetric, as in the exports.
      for (const edge of scene.edges.filter((edge) => edge.bend)) {
        const shape = this.network.body.edges[edge.id].edgeType;
        shape._getViaCoordinates = () => control(shape.from, shape.to, edge.bend);
      }
      this.place();
    }

    // Hand vis-network only what changed.
    sync(set, items) {
      const before = set.drawn ?? new Map();
      set.drawn = new Map(items.map((item) => [item.id, JSON.stringify(item)]));
      const gone = [...before.keys()].filter((id) => !set.drawn.has(id));
      const changed = items.filter((item) => before.get(item.id) !== set.drawn.get(item.id));
      if (gone.length) set.remove(gone);
      if (changed.length) set.update(changed);
    }

    underlay(pen) {
      const { scene, colour } = this;
      const trace = (edge) => {
        const [a, b] = this.ends(edge);
        const c = control(a, b, edge.bend);
        pen.moveTo(a.x, a.y);
        pen.quadraticCurveTo(c.x, c.y, b.x, b.y);
      };
      const band = (style, width, edges, nodes) => {
        Object.assign(pen, { strokeStyle: style, lineWidth: width, lineCap: "round" });
        pen.beginPath();
        edges.forEach(trace);
        for (const { x, y } of nodes.map(this.toPixel)) {
          pen.moveTo(x, y);
          pen.lineTo(x + 0.01, y);
        }
        pen.stroke();
      };
      const inside = (id) => this.byId.get(id).inside;
      pen.save();
      band(`${colour.side}38`, 2 * this.radius + 36 * scene.size, scene.edges.filter((e) => inside(e.u) && inside(e.v)),
        scene.nodes.filter((node) => node.inside));
      band(colour.mark, 8 + 14 * scene.size, scene.edges.filter((edge) => edge.marked), []);
      band("#2ca06a77", 16, scene.edges.filter((edge) => this.selected.edges.has(edge.id)), []);
      band("#2ca06a77", 2 * this.radius + 16, [], scene.nodes.filter((n) => this.selected.nodes.has(n.id)));
      pen.restore();
    }

    // Labels. One that would cover another moves along its edge, or is left to the tooltip.
    overlay(pen) {
      const { scene, colour, radius } = this;
      const size = Math.round(Math.max(13, 17 * scene.size));
      const taken = [];
      const boxFor = (text, at) => ({ ...at, w: pen.measureText(text).width + 8, h: size + 3 });
      const free = (box) => !taken.some((other) => overlap(box, other));
      const write = (text, box, ink, ground) => {
        pen.beginPath();
        pen.roundRect(box.x - box.w / 2, box.y - box.h / 2, box.w, box.h, 5);
        pen.fillStyle = ground;
        pen.fill();
        pen.fillStyle = ink;
        pen.fillText(text, box.x, box.y + 1);
        taken.push(box);
      };
      pen.save();
      Object.assign(pen, { font: `600 ${size}px ${FONT}`, textAlign: "center", textBaseline: "middle" });
      if (!scene.dashes) {
        pen.fillStyle = colour.safe;
        for (const edge of scene.edges.filter((e) => e.safe && !e.faint)) {
          const { x, y } = this.pointOn(edge, 0.5);
          pen.fillRect(x - 2, y - 2, 4, 4);
        }
      }
      const [reachX, reachY] = [this.stage.clientWidth / 2, this.stage.clientHeight / 2];
      const seen = scene.nodes.map((node) => [node, this.toPixel(node)])
        .filter(([, at]) => Math.abs(at.x) < reachX && Math.abs(at.y) < reachY);
      const named = seen.length <= 150 ? seen : [];
      for (const [, at] of named) taken.push({ ...at, w: 2 * radius, h: 2 * radius });
      this.boxes = [];
      const labelled = scene.edges.filter((edge) => edge.label).sort((a, b) => b.marked - a.marked);
      for (const edge of labelled) {
        const spots = [0.5, 0.38, 0.62, 0.27, 0.73].map((t) => boxFor(edge.label, this.pointOn(edge, t)));
        const box = spots.find(free) ?? (edge.marked && spots[0]);
        if (!box) continue;
        write(edge.label, box, colour.text, edge.marked ? colour.mark : colour.paper);
        this.boxes.push({ ...box, edge });
      }
      for (const [node, at] of named) {
        const text = short(node.name);
        const box = boxFor(text, at);
        if (box.w <= 2 * radius + 4 && radius > 12) {
          write(text, box, node.inside ? colour.paper : colour.text, "transparent");
          continue;
        }
        box.x = Math.max(box.w / 2 - reachX, Math.min(box.x, reachX - box.w / 2));
        const spot = [1, -1].map((way) => ({ ...box, y: at.y + way * (radius + 2 + box.h / 2) })).find(free);
        if (spot) write(text, spot, colour.text, `${colour.paper}b0`);
      }
      this.decorate?.(pen);
      pen.restore();
    }

    // What is under a pixel: {node}, {edge, label} or {}.
    hit(at) {
      const away = (p) => Math.hypot(p.x - at.x, p.y - at.y);
      const nearest = (items, distance, most) => items.reduce((best, item) => {
        const d = distance(item);
        return d < best[1] ? [item, d] : best;
      }, [null, most])[0];
      const node = nearest(this.scene.nodes, (n) => away(this.toPixel(n)), this.radius + 5);
      if (node) return { node };
      const box = this.boxes.find((b) => overlap(b, { ...at, w: 0, h: 0 }) && this.scene.edges.includes(b.edge));
      if (box) return { edge: box.edge, label: box };
      const edge = nearest(this.scene.edges, (e) => {
        const [a, b] = this.ends(e);
        const [dx, dy] = [b.x - a.x, b.y - a.y];
        const t = ((at.x - a.x) * dx + (at.y - a.y) * dy) / (dx * dx + dy * dy || 1);
        return away(along(a, b, e.bend, Math.max(0, Math.min(1, t))));
      }, 8);
      return edge ? { edge } : {};
    }

    pixelOf(event) {
      const box = this.glass.getBoundingClientRect();
      return { x: event.clientX - box.left - box.width / 2, y: event.clientY - box.top - box.height / 2 };
    }

    // `onPress` may take over a drag by returning {move, end}; otherwise a drag pans.
    listen() {
      const glass = this.glass;
      let press = null;
      glass.onpointerdown = (event) => {
        if (event.button !== 0) return;
        glass.focus({ preventScroll: true });
        const at = this.pixelOf(event);
        const hit = this.hit(at);
        press = { at, hit, world: this.toWorld(at), drag: this.onPress?.(hit, at, event) };
        glass.setPointerCapture(event.pointerId);
        this.tip.hidden = true;
      };
      glass.onpointermove = (event) => {
        const at = this.pixelOf(event);
        if (!press) return this.hover(at);
        press.moved ||= Math.hypot(at.x - press.at.x, at.y - press.at.y) > CLICK_SLOP;
        if (press.moved) press.drag ? press.drag.move(at) : this.pan(press.world, at);
      };
      glass.onpointerup = glass.onpointercancel = (event) => {
        const done = press;
        press = null;
        if (done?.moved) done.drag?.end(this.pixelOf(event));
        else if (done && event.type === "pointerup") this.onClick?.(this.hit(done.at), done.at, event);
      };
      glass.onpointerleave = () => (this.tip.hidden = true);
      glass.addEventListener("wheel", (event) => {
        if (!event.ctrlKey && !glass.matches(":focus")) return; // let the page scroll
        event.preventDefault();
        this.zoom(Math.exp(-Math.max(-100, Math.min(100, event.deltaY)) / 400), this.pixelOf(event));
      }, { passive: false });
    }

    hover(at) {
      const { node, edge } = this.hit(at);
      this.onHover?.(at);
      this.glass.style.cursor = (node || edge) && this.onClick ? "pointer" : "";
      this.tip.hidden = !node && !edge;
      if (this.tip.hidden) return;
      const name = (id) => this.byId.get(id).name;
      const kind = edge && (edge.safe ? "safe" : "unsafe") + ["", ", built", ", forbidden"][edge.state];
      this.tip.textContent = node ? node.name
        : `${name(edge.u)}–${name(edge.v)} (${kind})\ncost ${+edge.cost.toPrecision(7)}\n${edge.note}`;
      const [x, y] = [at.x + this.stage.clientWidth / 2, at.y + this.stage.clientHeight / 2];
      this.tip.style.left = `${at.x > 0 ? x - this.tip.offsetWidth - 14 : x + 14}px`;
      this.tip.style.top = `${at.y > 0 ? y - this.tip.offsetHeight - 10 : y + 14}px`;
    }
  };
})();
