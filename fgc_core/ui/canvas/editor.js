// Editing on an FGC.View. Each edit is drawn at once and sent to the server, whose graph is
// taken back when nothing is pending. Edits name nodes, not indices, so an undo in between is safe.
(() => {
  const { make, button } = FGC;
  const HINTS = {
    draw: "Click to add a node. Drag or click from node to node for an edge. Click an edge to flip it, or its cost to edit it.",
    move: "Drag nodes to move them. Click to select, Shift-click for more, Shift-drag for a box.",
  };

  FGC.Editor = class {
    constructor(view) {
      Object.assign(this, { view, spare: 1e9 });
      const bar = document.createElement("div");
      bar.className = "fgc-bar";
      view.root.prepend(bar);
      this.modes = {
        draw: button(bar, "Draw", "Add nodes and edges (D)", () => this.setMode("draw")),
        move: button(bar, "Move", "Move and select (M)", () => this.setMode("move")),
      };
      this.drawTools = make(bar, "span", "fgc-bar");
      const option = (text) => {
        const label = make(this.drawTools, "label", "");
        const box = Object.assign(make(label, "input", ""), { type: "checkbox" });
        label.append(text);
        return box;
      };
      this.newSafe = option("New edges safe");
      this.byLength = option("Length as cost");
      button(this.drawTools, "Layout", "Rearrange the drawing; coordinates stay", () => this.send({ op: "arrange" }));
      this.home = button(this.drawTools, "Coordinates", "Draw each node at its coordinates", () => this.send({ op: "unarrange" }));
      this.moveTools = make(bar, "span", "fgc-bar");
      const set = (values) => this.setEdges(this.chosen().edges, values);
      const toggle = (state) => set({ state: this.chosen().edges.every((e) => e.state === state) ? 0 : state });
      this.actions = {
        s: button(this.moveTools, "Safe", "Make safe (S)", () => set({ safe: true })),
        u: button(this.moveTools, "Unsafe", "Make unsafe (U)", () => set({ safe: false })),
        c: button(this.moveTools, "Cost", "Set the cost (C)", () => this.askCost(this.chosen().edges)),
        b: button(this.moveTools, "Built", "Already built, or not (B)", () => toggle(1)),
        x: button(this.moveTools, "Forbid", "Forbidden, or not (X)", () => toggle(2)),
        delete: button(this.moveTools, "Delete", "Delete (Del)", () => this.remove(this.chosen())),
      };
      bar.onclick = () => this.field || view.glass.focus({ preventScroll: true });
      this.hint = make(view.stage, "div", "fgc-hint");
      this.hint.role = "status";
      Object.assign(view, {
        onPress: (...args) => this.press(...args),
        onClick: (...args) => this.click(...args),
        onHover: (at) => this.from && this.point(at),
        decorate: (pen) => this.decorate(pen),
      });
      view.glass.onkeydown = (event) => this.key(event);
      view.glass.oncontextmenu = (event) => {
        event.preventDefault();
        const { node, edge } = view.hit(view.pixelOf(event));
        if (node) this.askName(node);
        else if (edge) this.askCost([edge]);
      };
      this.setMode("draw");
    }

    get scene() { return this.view.scene; }
    named = (name) => this.scene.nodes.find((node) => node.name === name);
    between = (u, v) => this.scene.edges.filter((e) => (e.u === u && e.v === v) || (e.u === v && e.v === u));

    // An edge as the server finds it: its ends' names, and its place among their edges.
    refer = (edge) => [
      ...[edge.u, edge.v].map((id) => this.view.byId.get(id).name),
      this.between(edge.u, edge.v).indexOf(edge),
    ];
    resolve = ([a, b, place]) => this.between(this.named(a)?.id, this.named(b)?.id)[place];

    chosen() {
      const { nodes, edges } = this.view.selected;
      return {
        nodes: this.scene?.nodes.filter((node) => nodes.has(node.id)) ?? [],
        edges: this.scene?.edges.filter((edge) => edges.has(edge.id)) ?? [],
      };
    }

    select(nodes, edges) {
      const ids = (items) => new Set(items.filter(Boolean).map((item) => item.id));
      this.view.selected = { nodes: ids(nodes), edges: ids(edges) };
      for (const [key, action] of Object.entries(this.actions)) {
        action.disabled = !this.view.selected.edges.size && !(key === "delete" && this.view.selected.nodes.size);
      }
      this.repaint();
    }

    // The server's graph.
    take(scene, dark, frame) {
      const { nodes, edges } = frame === this.view.frame ? this.chosen() : { nodes: [], edges: [] };
      const references = edges.map(this.refer);
      this.view.show(scene, dark, frame);
      this.select(nodes.map((node) => this.named(node.name)), references.map(this.resolve));
    }

    send(message) {
      this.view.editedAt = FGC.outbox.add(message);
      this.tell();
      this.view.show(this.scene, this.view.dark, this.view.frame);
    }

    tell(complaint) {
      this.hint.textContent = complaint ?? HINTS[this.mode];
      this.hint.classList.toggle("fgc-wrong", Boolean(complaint));
    }

    setMode(mode) {
      Object.assign(this, { mode, from: null });
      for (const [name, control] of Object.entries(this.modes)) control.ariaPressed = name === mode;
      this.drawTools.hidden = mode !== "draw";
      this.moveTools.hidden = mode !== "move";
      this.tell();
      this.select([], []);
    }

    repaint() { this.view.repaint(); }

    point(at) {
      this.pointer = at;
      this.repaint();
    }

    decorate(pen) {
      const start = this.from && this.named(this.from);
      Object.assign(pen, { strokeStyle: "#2ca06a", lineWidth: 3 });
      pen.beginPath();
      if (start) {
        const at = this.view.toPixel(start);
        pen.arc(at.x, at.y, this.view.radius + 4, 0, 7);
        pen.moveTo(at.x, at.y);
        pen.lineTo(this.pointer.x, this.pointer.y);
      } else if (this.corner) {
        pen.rect(this.corner.x, this.corner.y, this.pointer.x - this.corner.x, this.pointer.y - this.corner.y);
      }
      pen.stroke();
    }

    press({ node }, start, event) {
      if (node && this.mode === "draw") {
        return {
          move: (at) => ((this.from = node.name), this.point(at)),
          end: (at) => this.join(node.name, this.view.hit(at).node),
        };
      }
      if (node) return this.dragNodes(node, start);
      if (!event.shiftKey) return undefined;
      if (this.mode !== "move") this.setMode("move");
      return {
        move: (at) => ((this.corner = start), this.point(at)),
        end: (at) => {
          const within = (p) => ["x", "y"].every((k) => (p[k] - start[k]) * (p[k] - at[k]) <= 0);
          this.corner = null;
          this.select(
            this.scene.nodes.filter((n) => within(this.view.toPixel(n))),
            this.scene.edges.filter((edge) => this.view.ends(edge).every(within)),
          );
        },
      };
    }

    dragNodes(grabbed, start) {
      const group = this.view.selected.nodes.has(grabbed.id) ? this.chosen().nodes : [grabbed];
      return this.view.carry(group, start, (nodes) => this.send({ op: "move", nodes }));
    }

    click({ node, edge, label }, at, event) {
      if (this.mode === "move" || event.shiftKey) {
        if (this.mode !== "move") this.setMode("move");
        const { nodes, edges } = event.shiftKey ? this.chosen() : { nodes: [], edges: [] };
        const toggled = (items, item) => (items.includes(item) ? items.filter((i) => i !== item) : [...items, item]);
        this.select(toggled(nodes, node), toggled(edges, edge));
      } else if (node && node.name === this.from) this.askName(node);
      else if (this.from) this.join(this.from, node);
      else if (node) (this.from = node.name), this.point(at);
      else if (label) this.askCost([edge]);
      else if (edge) this.setEdges([edge], { safe: !edge.safe });
      else this.addNode(at);
    }

    addNode(at) {
      const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
      const numbered = this.scene.nodes.length && this.scene.nodes.every((node) => /^\d+$/.test(node.name));
      let name = numbered ? null : letters.find((letter) => !this.named(letter));
      for (let i = this.scene.nodes.length + 1; !name; i++) if (!this.named(`${i}`)) name = `${i}`;
      const place = this.view.rounded(at);
      this.scene.nodes.push({ id: this.spare++, name, ...place, inside: false });
      this.send({ op: "add_node", name, ...place });
    }

    join(name, end) {
      const start = this.named(name);
      this.from = null;
      this.repaint();
      if (!start || !end) return;
      if (start === end) return this.tell("An edge needs two different ends: a loop crosses no cut.");
      const [safe, cost] = [this.newSafe.checked, this.byLength.checked ? null : 1];
      this.scene.edges.push({
        id: this.spare++, u: start.id, v: end.id, safe, state: 0, cost: 1, pen: this.penFor(safe, 2), bend: 0,
        faint: false, marked: false, label: cost ? "1" : "…", note: "",
      });
      const bundle = this.between(start.id, end.id);
      bundle.forEach((edge, place) => { // as _fans in figures/scene.py
        edge.bend = (edge.u < edge.v ? 1 : -1) * Math.min(0.2, 0.7 / bundle.length) * (place - (bundle.length - 1) / 2);
      });
      this.send({ op: "add_edge", source: start.name, target: end.name, safe, cost });
    }

    // A pen to draw with until the server's scene comes.
    penFor(safe, width) {
      return this.scene.pens.push({ colour: safe ? "safe" : "unsafe", width, dash: safe ? [] : [9, 3], opacity: 1 }) - 1;
    }

    setEdges(edges, values) {
      if (!edges.length) return;
      if ("safe" in values) for (const edge of edges) edge.pen = this.penFor(values.safe, this.scene.pens[edge.pen].width);
      for (const edge of edges) Object.assign(edge, values, "cost" in values && edge.label ? { label: `${values.cost}` } : {});
      this.send({ op: "set", edges: edges.map(this.refer), values });
    }

    remove({ nodes, edges }) {
      if (!nodes.length && !edges.length) return;
      const message = { op: "delete", nodes: nodes.map((node) => node.name), edges: edges.map(this.refer) };
      const gone = new Set(nodes.map((node) => node.id));
      this.scene.nodes = this.scene.nodes.filter((node) => !gone.has(node.id));
      this.scene.edges = this.scene.edges.filter((e) => !edges.includes(e) && !gone.has(e.u) && !gone.has(e.v));
      this.select([], []);
      this.send(message);
    }

    askCost(edges) {
      if (!edges.length) return;
      const references = edges.map(this.refer);
      this.ask("Cost", this.view.pointOn(edges[0], 0.5), edges[0].cost, (text) => {
        const cost = /^[-+.\de]+$/i.test(text) ? Number(text) : NaN;
        const chosen = references.map(this.resolve).filter(Boolean);
        if (cost >= 0 && cost <= 1e100) return this.setEdges(chosen, { cost });
        if (!/\d/.test(text) || !Number.isNaN(cost)) return `“${text}” is no cost. Type a number, 0 or more, such as 2.5.`;
        this.send({ op: "price", edges: chosen.map(this.refer), text }); // such as 1,5: read as in a file
      });
    }

    askName({ name: old, x, y }) {
      this.from = null;
      this.ask("Name", this.view.toPixel({ x, y }), old, (name) => {
        if (name === old || !this.named(old)) return;
        if (!name) return "A node needs a name. Type one, or press Esc.";
        if (this.named(name)) return `There is already a node “${name}”. Type another name.`;
        this.named(old).name = name;
        this.send({ op: "rename", node: old, name });
      });
    }

    // A box on the canvas. `accept` returns a complaint to refuse the text.
    ask(label, at, value, accept) {
      const { stage, glass } = this.view;
      const box = make(stage, "div", "fgc-field");
      const within = (middle, size) => `${Math.max(0, Math.min(size / 2 + middle, size - 130))}px`;
      box.style.left = within(at.x - 55, stage.clientWidth);
      box.style.top = within(at.y - 15, stage.clientHeight);
      const input = (this.field = Object.assign(make(box, "input", ""), { value, ariaLabel: label }));
      const complaint = make(box, "div", "fgc-wrong");
      const close = () => {
        input.onblur = this.field = null;
        box.remove();
      };
      input.onkeydown = (event) => {
        event.stopPropagation();
        if (event.key === "Enter") complaint.textContent = accept(input.value.trim()) ?? "";
        if (event.key === "Escape" || (event.key === "Enter" && !complaint.textContent)) close(), glass.focus();
      };
      input.onblur = () => {
        const refused = input.value === `${value}` ? undefined : accept(input.value.trim());
        close();
        this.tell(refused);
      };
      input.focus();
      input.select();
    }

    key(event) {
      const key = event.key.toLowerCase();
      const all = () => (this.setMode("move"), this.select(this.scene.nodes, this.scene.edges));
      const erase = () => this.remove(this.from ? { nodes: [this.named(this.from)].filter(Boolean), edges: [] } : this.chosen());
      const keys = event.ctrlKey || event.metaKey
        ? { a: all }
        : {
          d: () => this.setMode("draw"),
          m: () => this.setMode("move"),
          f: () => this.view.fit(),
          escape: () => this.setMode(this.mode),
          f2: () => this.chosen().nodes.slice(0, 1).forEach((node) => this.askName(node)),
          delete: erase,
          backspace: erase,
          ...Object.fromEntries([..."sucbx"].map((k) => [k, () => this.actions[k].click()])),
        };
      if (!keys[key]) return;
      event.preventDefault();
      event.stopPropagation(); // Streamlit has shortcuts of its own
      keys[key]();
      this.from = null;
    }
  };
})();
