// What a panel's words do when they are pointed at or focused: `data-edges` lights those edges on
// the canvas, and `data-tip` explains a term. A button with `data-save` saves the chart before it.
(() => {
  let tip;
  function point(target) {
    const listed = target?.closest?.("[data-edges]")?.dataset.edges ?? "";
    for (const { view } of document.querySelectorAll(".fgc")) {
      if (!view || listed === view.pointedList) continue;
      Object.assign(view, { pointedList: listed, pointed: new Set(listed.split(" ").filter(Boolean).map(Number)) });
      view.repaint();
    }
    const term = target?.closest?.("[data-tip]");
    tip ??= Object.assign(FGC.make(document.body, "div", "fgc-explained"), { role: "tooltip" });
    tip.hidden = !term;
    if (!term) return;
    tip.textContent = term.dataset.tip;
    const box = term.getBoundingClientRect();
    const below = box.bottom + tip.offsetHeight + 8 < innerHeight;
    tip.style.left = `${Math.max(4, Math.min(box.left, innerWidth - tip.offsetWidth - 8))}px`;
    tip.style.top = `${below ? box.bottom + 6 : box.top - tip.offsetHeight - 6}px`;
  }
  for (const kind of ["pointerover", "focusin"]) addEventListener(kind, (event) => point(event.target));
  addEventListener("click", ({ target }) => {
    if (!target.dataset?.save) return;
    const chart = new XMLSerializer().serializeToString(target.previousElementSibling);
    const href = URL.createObjectURL(new Blob([chart], { type: "image/svg+xml" }));
    Object.assign(document.createElement("a"), { href, download: target.dataset.save }).click();
  });
  addEventListener("focusout", () => point(null));
  addEventListener("keydown", (event) => event.key !== "Tab" && point(null), true);
})();
