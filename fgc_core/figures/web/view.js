// A scene (figures/scene.py) on the page, with its legend, camera, tooltips and clicks.
// Names reach the page only through textContent and the canvas, so they are never markup.
(() => {
  FGC.cameras = new Map(); // so that a view is as it was left when one returns to its page
  const CLICK_SLOP = 5; // pixels a press may travel and still be a click
  const PARTED_UP_TO = 300; // nodes

  const make = (FGC.make = (parent, tag, className, text = "") => {
    const element = Object.assign(document.createElement(tag), { className, textContent: text });
    return parent.appendChild(element);
  });
  FGC.button = (parent, text, title, onclick) =>
    Object.assign(make(parent, "button", "", text), { title, onclick, type: "button" });

  // Push apart the spots that lie closer than `least`.
  function part(spots, least) {
    for (let round = 0; round < 40; round++) {
      let moved = false;
      spots.forEach((a, i) => {
        for (let j = 0; j < i; j++) {
          const b = spots[j];
          if (Math.abs(a.x - b.x) >= least) continue;
          const away = Math.hypot(a.x - b.x, a.y - b.y);
          if (away >= least - 0.5) continue;
          const [dx, dy] = away ? [(a.x - b.x) / away, (a.y - b.y) / away] : [Math.cos(i), Math.sin(i)];
          const push = (least - away) / 2;
          [a.x, a.y, b.x, b.y] = [a.x + dx * push, a.y + dy * push, b.x - dx * push, b.y - dy * push];
          moved = true;
        }
      });
      if (!moved) return;
    }
  }

  FGC.View = class {
    // Without a height, the style sheet sets one.
    constructor(parent, height) {
      this.root = make(parent, "div", "fgc");
      this.stage = make(this.root, "div", "fgc-stage");
      if (height) this.stage.style.height = `${height}px`;
      this.canvas = make(this.stage, "canvas", "fgc-graph");
      this.glass = Object.assign(make(this.stage, "div", "fgc-glass"), { tabIndex: 0, role: "img" });
      this.tip = Object.assign(make(this.stage, "div", "fgc-tip"), { hidden: true });
      this.legend = make(this.root, "div", "fgc-legend");
      const zoom = make(this.stage, "div", "fgc-zoom");
      FGC.button(zoom, "+", "Zoom in", () => this.zoom(1.3));
      FGC.button(zoom, "−", "Zoom out", () => this.zoom(1 / 1.3));
      FGC.button(zoom, "Fit", "Fit the graph", () => this.fit());
      this.selected = { nodes: new Set(), edges: new Set() };
      this.pointed = new Set(); // edges lit from outside the canvas
      this.boxes = [];
      this.listen();
      new ResizeObserver(() => this.resized()).observe(this.stage);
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
      this.glass.ariaLabel = `A graph of ${scene.nodes.length} nodes and ${scene.edges.length} edges`;
      this.writeLegend();
      if (refit) this.fit(true);
      else this.place();
    }

    writeLegend() {
      const { scene, colour } = this;
      const written = JSON.stringify([scene.legend, scene.swatches, scene.omitted, scene.on_map, this.dark]);
      if (written === this.written) return;
      this.written = written;
      this.legend.replaceChildren();
      for (const [kind, text] of scene.legend) {
        const [item, pen] = [make(this.legend, "span", ""), scene.swatches[kind]];
        if (pen) {
          const [ink, [on, off]] = [colour[pen.colour], pen.dash];
          Object.assign(make(item, "i", kind).style, {
            height: `calc(${pen.width}px * var(--ink))`,
            opacity: pen.opacity,
            background: on ? `repeating-linear-gradient(90deg, ${ink} 0 ${on}px, transparent 0 ${on + off}px)` : ink,
          });
        } else if (kind === "side") make(item, "i", kind);
        item.append(text);
      }
      if (scene.omitted) make(this.legend, "span", "", scene.omitted);
      if (scene.on_map) make(this.legend, "span", "fgc-credit", "Map: Natural Earth");
    }

    resized() {
      const { clientWidth, clientHeight } = this.stage;
      if (!this.scene || !clientWidth) return;
      if (Math.abs(clientWidth - this.fitted[0]) > 30 || Math.abs(clientHeight - this.fitted[1]) > 50) this.fit();
      else if (clientWidth !== this.width || clientHeight !== this.height) this.place();
    }

    // Zooming spreads the nodes, and leaves lines and labels their size.
    fit(asLeft = false) {
      const { nodes, edges, aspect } = this.scene;
      const [width, height] = (this.fitted = [this.stage.clientWidth || 600, this.stage.clientHeight || 400]);
      const middles = edges.filter((edge) => edge.bend).map(({ u, v, bend }) => {
        const [a, b] = [u, v].map((id) => this.byId.get(id)).map(({ x, y }) => ({ x: x * aspect, y: -y }));
        const { x, y } = FGC.along(a, b, bend, 0.5);
        return { x: x / aspect, y: -y };
      });
      const range = (key) => {
        const values = [...nodes, ...middles].map((point) => point[key]);
        return nodes.length ? [Math.min(...values), Math.max(...values)] : [50, 50];
      };
      const [[left, right], [low, high]] = [range("x"), range("y")];
      // The foot of the stage holds buttons, so the graph sits a little high.
      const margin = Math.min(100, 0.16 * width);
      const k = Math.min((width - margin) / ((right - left) * aspect), (height - margin - 36) / (high - low));
      const scale = Number.isFinite(k) ? Math.max(k, 1e-200) : height / 100;
      const key = `${this.frame} ${width} ${Math.round(height / 100)}`;
      this.camera = (asLeft && FGC.cameras.get(key))
        || { x: (left + right) / 2, y: (low + high) / 2 - 8 / scale, kx: scale * aspect, ky: scale };
      FGC.cameras.set(key, this.camera);
      this.place();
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

    // Pixels count from the middle of the stage.
    project = ({ x, y }) => ({ x: (x - this.camera.x) * this.camera.kx, y: (this.camera.y - y) * this.camera.ky });
    toWorld = ({ x, y }) => ({ x: this.camera.x + x / this.camera.kx, y: this.camera.y - y / this.camera.ky });
    toPixel = (node) => this.spots.get(node.id) ?? this.project(node);
    ends = (edge) => [this.spots.get(edge.u), this.spots.get(edge.v)];
    pointOn = (edge, t) => FGC.along(...this.ends(edge), edge.bend, t);

    // Work out where each node is drawn, so that none covers another, and paint.
    place() {
      const { nodes, radius } = this.scene;
      Object.assign(this, { width: this.stage.clientWidth || 600, height: this.stage.clientHeight || 400 });
      this.ink = Math.max(0.65, Math.min(1.5, Math.sqrt(this.width * this.height) / 640));
      this.root.style.setProperty("--ink", this.ink);
      const room = Math.sqrt((this.width * this.height) / (nodes.length || 1));
      const large = document.body.classList.contains("fgc-presenting") && radius > 12;
      this.radius = Math.min(Math.max(radius * this.ink, large ? 21 : 0), room / 6);
      this.spots = new Map(nodes.map((node) => [node.id, this.project(node)]));
      if (nodes.length <= PARTED_UP_TO) part([...this.spots.values()], 2 * this.radius + 4);
      this.repaint();
    }

    repaint() {
      this.queued ||= requestAnimationFrame(() => {
        this.queued = 0;
        if (this.scene) FGC.paint(this);
      });
    }

    // Ring the node with this name, or the first that starts so, and bring it into sight.
    find(text) {
      const wanted = text.trim().toLowerCase();
      const tests = [(name) => name === wanted, (name) => name.startsWith(wanted), (name) => name.includes(wanted)];
      const node = wanted && tests.map((test) => this.scene.nodes.find((n) => test(n.name.toLowerCase()))).find(Boolean);
      this.selected.nodes = new Set(node ? [node.id] : []);
      const at = node && this.toPixel(node);
      if (at && (Math.abs(at.x) > this.width / 2 || Math.abs(at.y) > this.height / 2)) this.pan(node, { x: 0, y: 0 });
      this.repaint();
      return Boolean(node) || !wanted;
    }

    // What is under a pixel: {node}, {edge, label} or {}.
    hit(at) {
      const away = (p) => Math.hypot(p.x - at.x, p.y - at.y);
      const nearest = (items, distance, most) => items.reduce((best, item) => {
        const d = distance(item);
        return d < best[1] ? [item, d] : best;
      }, [null, most])[0];
      const node = nearest(this.scene.nodes, (n) => away(this.toPixel(n)), this.radius + 4);
      if (node) return { node };
      const box = this.boxes.find((b) => FGC.overlap(b, { ...at, w: 0, h: 0 }) && this.scene.edges.includes(b.edge));
      if (box) return { edge: box.edge, label: box };
      const edge = nearest(this.scene.edges, (e) => {
        const [a, b] = this.ends(e);
        const [dx, dy] = [b.x - a.x, b.y - a.y];
        const t = ((at.x - a.x) * dx + (at.y - a.y) * dy) / (dx * dx + dy * dy || 1);
        return away(FGC.along(a, b, e.bend, Math.max(0, Math.min(1, t))));
      }, 8);
      return edge ? { edge } : {};
    }

    pixelOf(event) {
      const box = this.glass.getBoundingClientRect();
      return { x: event.clientX - box.left - box.width / 2, y: event.clientY - box.top - box.height / 2 };
    }

    // World coordinates, with no more digits than a pixel can tell apart.
    rounded(at) {
      const digits = Math.max(0, Math.min(100, Math.ceil(Math.log10(this.camera.ky)) + 1));
      const { x, y } = this.toWorld(at);
      return { x: +x.toFixed(digits), y: +y.toFixed(digits) };
    }

    // A drag that carries these nodes along, and hands `done` their names and new places.
    carry(nodes, start, done) {
      const origins = nodes.map((node) => [node.name, this.toPixel(node)]);
      const moved = (at) => origins.map(([name, p]) => Object.assign(
        this.scene.nodes.find((node) => node.name === name) ?? { name },
        this.rounded({ x: p.x + at.x - start.x, y: p.y + at.y - start.y }),
      ));
      return {
        move: (at) => {
          this.dragging = true;
          moved(at);
          this.place();
        },
        end: (at) => {
          this.dragging = false;
          done(moved(at).map(({ name, x, y }) => [name, x, y]));
        },
      };
    }

    // `onPress` may take over a drag by returning {move, end}; otherwise a drag pans.
    listen() {
      const glass = this.glass;
      let press = null;
      glass.onpointerdown = (event) => {
        if (event.button !== 0 || !this.scene) return;
        glass.focus({ preventScroll: true });
        const at = this.pixelOf(event);
        const hit = this.hit(at);
        press = { at, hit, world: this.toWorld(at), drag: this.onPress?.(hit, at, event) };
        glass.setPointerCapture(event.pointerId);
        this.tip.hidden = true;
      };
      glass.onpointermove = (event) => {
        const at = this.pixelOf(event);
        if (!press) return this.scene && this.hover(at);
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
      this.tip.textContent = node ? node.name : `${name(edge.u)}–${name(edge.v)} (${kind})\n${edge.note}`;
      const [x, y] = [at.x + this.width / 2, at.y + this.height / 2];
      this.tip.style.left = `${at.x > 0 ? x - this.tip.offsetWidth - 14 : x + 14}px`;
      this.tip.style.top = `${at.y > 0 ? y - this.tip.offsetHeight - 10 : y + 14}px`;
    }
  };
})();
