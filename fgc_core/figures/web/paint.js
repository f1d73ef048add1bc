// Paints a view's scene (figures/scene.py) on its canvas: map, shading, edges, nodes and labels.
(() => {
  const FONT = '"Source Sans", system-ui, sans-serif';
  const SELECTED = "#2ca06a88";
  const NAMED_UP_TO = 150; // nodes in sight

  // The point at t along an edge from a to b, and its curve's control point.
  const control = (a, b, bend) => ({
    x: (a.x + b.x) / 2 + 2 * bend * (b.y - a.y),
    y: (a.y + b.y) / 2 - 2 * bend * (b.x - a.x),
  });
  FGC.along = (a, b, bend, t) => {
    const c = control(a, b, bend);
    const mix = (k) => (1 - t) ** 2 * a[k] + 2 * t * (1 - t) * c[k] + t * t * b[k];
    return { x: mix("x"), y: mix("y") };
  };
  const overlap = (FGC.overlap = (a, b) =>
    Math.abs(a.x - b.x) < (a.w + b.w) / 2 && Math.abs(a.y - b.y) < (a.h + b.h) / 2);
  const short = (name) => (name.length > 22 ? `${name.slice(0, 21)}…` : name);

  let coasts;
  const mapLines = () => (coasts ??= FGC.map.lines.map((steps) => {
    const points = [];
    for (let i = 0, x = 0, y = 0; i < steps.length; i += 2) {
      points.push({ x: (x += steps[i]) / FGC.map.perDegree, y: (y += steps[i + 1]) / FGC.map.perDegree });
    }
    const [xs, ys] = [points.map((p) => p.x), points.map((p) => p.y)];
    return { points, left: Math.min(...xs), right: Math.max(...xs), low: Math.min(...ys), high: Math.max(...ys) };
  }));

  function paintMap(view, pen) {
    const from = view.toWorld({ x: -view.width / 2, y: view.height / 2 });
    const to = view.toWorld({ x: view.width / 2, y: -view.height / 2 });
    Object.assign(pen, { strokeStyle: view.colour.map, lineWidth: 1, lineJoin: "bevel" });
    for (const line of mapLines()) {
      if (line.right < from.x || line.left > to.x || line.high < from.y || line.low > to.y) continue;
      pen.beginPath();
      for (const { x, y } of line.points.map(view.project)) pen.lineTo(x, y);
      pen.stroke();
    }
  }

  function disc(pen, { x, y }, radius, fill) {
    pen.beginPath();
    pen.arc(x, y, radius, 0, 7);
    pen.fillStyle = fill;
    pen.fill();
  }

  function paintShade(view, pen) {
    const { scene, colour, radius } = view;
    const reach = radius + 15 * scene.size * view.ink;
    Object.assign(pen, { strokeStyle: colour.shade, fillStyle: colour.shade, lineWidth: 2 * reach, lineJoin: "round" });
    for (const patch of scene.shade) {
      pen.beginPath();
      for (const { x, y } of patch.map((id) => view.spots.get(id))) pen.lineTo(x, y), pen.lineTo(x + 0.01, y);
      pen.closePath();
      pen.fill();
      pen.stroke();
    }
    for (const node of scene.nodes) if (!node.inside) disc(pen, view.toPixel(node), radius + 5, colour.paper);
  }

  function stroke(view, pen, edge, colour, width, dash = [], opacity = 1) {
    const [a, b] = view.ends(edge);
    const c = control(a, b, edge.bend);
    Object.assign(pen, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity });
    pen.setLineDash(dash);
    pen.beginPath();
    pen.moveTo(a.x, a.y);
    edge.bend ? pen.quadraticCurveTo(c.x, c.y, b.x, b.y) : pen.lineTo(b.x, b.y);
    pen.stroke();
  }

  function paintEdges(view, pen) {
    const { scene, colour, ink } = view;
    const penOf = (edge) => scene.pens[edge.pen];
    const picked = (edge) => view.selected.edges.has(edge.id) || view.pointed.has(edge.id);
    const layer = (edge) => (edge.faint ? 0 : edge.state ? 1 : 2) + 3 * (edge.marked || picked(edge));
    for (const edge of scene.edges) { // highlights lie under every line, so that they hide none
      const { width } = penOf(edge);
      if (picked(edge)) stroke(view, pen, edge, SELECTED, (width + 14) * ink);
      if (edge.marked) stroke(view, pen, edge, colour[edge.tint], (width + 2 + 6 * scene.size) * ink);
    }
    for (const edge of [...scene.edges].sort((a, b) => layer(a) - layer(b))) {
      const { colour: name, width, dash, opacity } = penOf(edge);
      stroke(view, pen, edge, colour[name], width * ink, dash.map((d) => d * ink), picked(edge) ? 1 : opacity);
    }
    pen.setLineDash([]);
    pen.globalAlpha = 1;
    if (scene.dashes) return;
    pen.fillStyle = colour.safe;
    for (const edge of scene.edges.filter((e) => e.safe && !e.faint)) {
      const { x, y } = view.pointOn(edge, 0.5);
      pen.fillRect(x - 2, y - 2, 4, 4);
    }
  }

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

  // A label that would cover another moves along its edge or around its node, or is left to the tooltip.
  function paintLabels(view, pen) {
    const { scene, colour, radius } = view;
    const large = document.body.classList.contains("fgc-presenting") && scene.radius > 12;
    const size = Math.max(large ? 24 : 0, Math.round(Math.max(13, 18 * scene.size) * Math.max(view.ink, 0.9)));
    const [reachX, reachY] = [view.width / 2, view.height / 2];
    const taken = [];
    const boxFor = (text, at) => ({ ...at, w: pen.measureText(text).width + 6, h: size + 2 });
    const free = (box) => Math.abs(box.x) + box.w / 2 <= reachX && Math.abs(box.y) + box.h / 2 <= reachY
      && !taken.some((other) => overlap(box, other));
    const write = (text, box, ink, ground) => {
      pen.beginPath();
      pen.roundRect(box.x - box.w / 2, box.y - box.h / 2, box.w, box.h, 5);
      pen.fillStyle = ground;
      pen.fill();
      pen.fillStyle = ink;
      pen.fillText(text, box.x, box.y + 1);
      taken.push(box);
    };
    Object.assign(pen, { font: `600 ${size}px ${FONT}`, textAlign: "center", textBaseline: "middle" });
    const seen = scene.nodes.map((node) => [node, view.toPixel(node)])
      .filter(([, at]) => Math.abs(at.x) < reachX && Math.abs(at.y) < reachY);
    const wanted = (node) => view.selected.nodes.has(node.id);
    const named = seen.length <= NAMED_UP_TO ? seen : seen.filter(([node]) => wanted(node)).slice(0, 20);
    for (const [, at] of named) taken.push({ ...at, w: 2 * radius, h: 2 * radius });
    view.boxes = [];
    for (const edge of scene.edges.filter((e) => e.label).sort((a, b) => b.marked - a.marked || a.faint - b.faint)) {
      if (view.boxes.length > 400) break;
      const spots = [0.5, 0.38, 0.62, 0.27, 0.73].map((t) => boxFor(edge.label, view.pointOn(edge, t)));
      const box = spots.find(free) ?? (edge.marked && spots[0]);
      if (!box) continue;
      write(edge.label, box, colour.text, edge.marked ? colour[edge.tint] : `${colour.paper}e8`);
      view.boxes.push({ ...box, edge });
    }
    const rank = ([node]) => 2 * wanted(node) + node.inside;
    for (const [node, at] of named.sort((a, b) => rank(b) - rank(a))) {
      const text = short(node.name);
      const inner = scene.radius > 12 && radius > 8;
      pen.font = inner ? `600 ${Math.round(1.15 * radius)}px ${FONT}` : `${rank([node]) ? 700 : 400} ${size}px ${FONT}`;
      const box = boxFor(text, at);
      if (inner) {
        write(text, box, node.inside ? colour.paper : colour.text, "transparent");
        continue;
      }
      const [dx, dy] = [radius + 1 + box.w / 2, radius + 1 + box.h / 2];
      const spots = [[0, dy], [0, -dy], [dx, 0], [-dx, 0], [dx, dy], [-dx, dy], [dx, -dy], [-dx, -dy]]
        .map(([x, y]) => ({ ...box, x: at.x + x, y: at.y + y }));
      const spot = spots.find(free) ?? (wanted(node) && spots[0]);
      if (spot) write(text, spot, colour.text, `${colour.paper}a0`);
    }
  }

  FGC.paint = (view) => {
    const { canvas, width, height } = view;
    const ratio = view.density ?? (devicePixelRatio || 1);
    Object.assign(canvas, { width: width * ratio, height: height * ratio });
    const pen = canvas.getContext("2d");
    pen.setTransform(ratio, 0, 0, ratio, (width * ratio) / 2, (height * ratio) / 2);
    if (view.scene.shade.length) paintShade(view, pen);
    if (view.scene.on_map) paintMap(view, pen);
    paintEdges(view, pen);
    paintNodes(view, pen);
    paintLabels(view, pen);
    view.decorate?.(pen);
  };
})();
