// Panels of HTML from the server (figures/_panels/markup.py). An element with `data-send` sends that
// message when it is clicked, or with its value when it is a control that changed.
{
  const CONTROLS = "input, select, textarea";

  // Change only what differs, so that focus and scrolling stay where they are.
  const morph = (old, fresh) => {
    const wanted = [...fresh.childNodes];
    wanted.forEach((node, i) => {
      const present = old.childNodes[i];
      if (!present) old.append(node);
      else if (present.nodeName !== node.nodeName) present.replaceWith(node);
      else if (node.nodeType === Node.TEXT_NODE) present.data === node.data || (present.data = node.data);
      else if (!present.isEqualNode(node)) {
        for (const { name } of [...present.attributes]) if (name !== "open" && !node.hasAttribute(name)) present.removeAttribute(name);
        for (const { name, value } of node.attributes) if (present.getAttribute(name) !== value) present.setAttribute(name, value);
        morph(present, node);
      }
    });
    while (old.childNodes.length > wanted.length) old.lastChild.remove();
  };

  // Once the server has caught up, each control shows its value, unless it is being typed in.
  FGC.showValues = (root) => {
    for (const control of root.querySelectorAll(`.fgc-panel :is(${CONTROLS})`)) {
      if (control.typing) continue;
      if (control.type === "checkbox") control.checked = control.defaultChecked;
      else if (control.options) control.selectedIndex = Math.max(0, [...control.options].findIndex((o) => o.defaultSelected));
      else if (control.value !== control.defaultValue) control.value = control.defaultValue;
    }
  };

  FGC.parts.markup = ({ data, parentElement }) => {
    const root = (parentElement.panel ??= FGC.make(parentElement, "div", "fgc-panel"));
    if (root.written === data.html) return;
    root.written = data.html;
    morph(root, Object.assign(document.createElement("template"), { innerHTML: data.html }).content);
    if (!FGC.outbox.pending.length) FGC.showValues(root);
    for (const row of root.querySelectorAll(".fgc-list [aria-current=true]")) {
      const list = row.closest(".fgc-list");
      const above = row.getBoundingClientRect().top - list.getBoundingClientRect().top;
      if (above < 30 || above > list.clientHeight - row.offsetHeight) list.scrollTop += above - list.clientHeight / 2;
    }
  };

  FGC.send = (element, more) => FGC.outbox.add({ ...JSON.parse(element.dataset.send), ...more });
  const sendValue = (control) => FGC.send(control, { value: control.type === "checkbox" ? control.checked : control.value });
  // A `data-live` box is sent at each pause in the typing, so that a reload loses nothing.
  const sendSoon = (control) => {
    clearTimeout(control.timer);
    control.timer = setTimeout(() => sendValue(control), 300);
  };

  addEventListener("click", (event) => {
    const { target } = event;
    const element = !target.closest?.(CONTROLS) && target.closest?.("[data-send]");
    if (!element || element.ariaDisabled === "true") return;
    if (element.href && (event.ctrlKey || event.metaKey || event.shiftKey)) return; // a link for another tab
    if (element.href) event.preventDefault();
    FGC.send(element);
  });
  addEventListener("input", ({ target }) => {
    if (!target.dataset?.send) return;
    target.typing = true;
    if ("live" in target.dataset) sendSoon(target);
    if (target.type === "range" && !FGC.outbox.pending.length) sendValue(target);
  });
  addEventListener("change", ({ target }) => {
    if (!target.dataset?.send) return;
    target.typing = false;
    clearTimeout(target.timer);
    sendValue(target);
  });
  addEventListener("focusout", ({ target }) => (target.typing = false));
}
