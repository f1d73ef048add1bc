// The canvas in the app: an FGC.View with its options, and with the editor where the graph can be edited.
{
  const { make, outbox } = FGC;
  const probe = document.createElement("canvas").getContext("2d");
  const isDark = (element) => {
    probe.fillStyle = getComputedStyle(element).getPropertyValue("--st-text-color");
    return parseInt(probe.fillStyle.slice(1, 3), 16) > 128;
  };

  // The choice of labels, "support only", and the search for a node.
  function addOptions(view) {
    const bar = make(view.stage, "div", "fgc-options");
    const choose = (field) => ({ target }) => {
      view.editedAt = outbox.add({ op: "go", field, value: target.type === "checkbox" ? target.checked : target.value });
      view.glass.focus({ preventScroll: true });
    };
    const labels = Object.assign(make(bar, "select", ""), { ariaLabel: "Edge labels", onchange: choose("labels") });
    for (const [value, text] of [["", "automatic"], ["x", "x"], ["cost", "cost"], ["none", "none"]]) {
      make(labels, "option", "", `Labels: ${text}`).value = value;
    }
    const label = Object.assign(make(bar, "label", ""), { title: "Hide the edges that are not in use" });
    const support = Object.assign(make(label, "input", ""), { type: "checkbox", onchange: choose("support") });
    label.append("Support only");
    const search = Object.assign(make(bar, "input", ""), { type: "search", placeholder: "Find a node", ariaLabel: "Find a node" });
    search.oninput = () => (search.ariaInvalid = !view.find(search.value));
    return { labels, support };
  }

  FGC.parts.canvas = ({ data, parentElement }) => {
    let view = parentElement.view;
    if (view && view.role !== data.role) view.root.remove(), (view = null);
    if (!view) {
      view = parentElement.view = Object.assign(new FGC.View(parentElement), { role: data.role });
      view.heading = make(view.stage, "div", "fgc-heading");
      view.root.classList.add(`fgc-${data.role}`);
      if (data.role === "editor") view.editor = new FGC.Editor(view);
      if (data.role === "main") view.options = addOptions(view);
    }
    // What was changed here stays on show until the server has caught up with it.
    if (view.scene && (view.dragging || outbox.seenIn(data) < view.editedAt)) return;
    view.heading.textContent = data.heading;
    const shown = [JSON.parse(data.scene), isDark(view.root), data.frame];
    if (view.editor) {
      view.editor.home.hidden = !data.rearranged;
      return view.editor.take(...shown);
    }
    if (view.options) {
      view.options.labels.value = data.labels;
      view.options.support.checked = data.support;
    }
    view.onClick = data.click ? ({ node, edge }) =>
      (node || edge) && outbox.add({ op: data.click, node: node?.id, edge: edge?.id }) : null;
    view.onPress = data.movable ? ({ node }, start) =>
      node && view.carry([node], start, (nodes) => (view.editedAt = outbox.add({ op: "drag", nodes }))) : null;
    view.show(...shown);
  };

  setInterval(() => {
    for (const { view } of document.querySelectorAll(".fgc")) {
      if (view.scene && isDark(view.root) !== view.dark) view.show(view.scene, !view.dark, view.frame);
    }
    const panel = document.querySelector(".fgc-panel");
    if (panel) document.body.classList.toggle("fgc-dark", isDark(panel));
  }, 300);
}
