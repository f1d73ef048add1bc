// What words do when they are pointed at or focused: `data-edges` lights those edges on the
// host's canvases, and `data-tip` explains a term. An edge that is pointed at lights its piece of a cover.
import { closest, hostOf, make } from "./dom.js";

/** @param {HTMLElement} root @param {import("./dom.js").Listeners} listeners @returns {() => void} stops pointing */
export function listenForPointing(root, listeners) {
  let lit = "";
  /** @type {HTMLElement | undefined} */
  let tip;

  /** @param {Event} [event] */
  function point(event) {
    const edges = (event && closest(event, "[data-edges]")?.dataset.edges) ?? "";
    if (edges !== lit) {
      lit = edges;
      const detail = edges.split(" ").filter(Boolean).map(Number);
      hostOf(root).dispatchEvent(new CustomEvent("fgc-point", { detail }));
    }
    tip?.remove();
    const term = event && closest(event, "[data-tip]");
    if (!term) return;
    const tree = root.getRootNode(); // marimo keeps a widget's styles in a shadow tree
    tip = make(tree instanceof ShadowRoot ? tree : document.body, "div", "fgc-explained", { role: "tooltip", textContent: term.dataset.tip });
    const box = term.getBoundingClientRect();
    const fitsBelow = box.bottom + tip.offsetHeight + 8 < innerHeight;
    tip.style.left = `${Math.max(4, Math.min(box.left, innerWidth - tip.offsetWidth - 8))}px`;
    tip.style.top = `${fitsBelow ? box.bottom + 6 : box.top - tip.offsetHeight - 6}px`;
  }

  listeners.add(hostOf(root), "fgc-hover", ({ detail }) => {
    for (const piece of root.querySelectorAll(".fgc-piece")) {
      piece.classList.toggle("fgc-pointed", piece.matches(`[data-edges~="${detail}"]`));
    }
  });

  const stop = () => point();
  for (const kind of ["pointerover", "focusin"]) listeners.add(root, kind, point);
  for (const kind of ["pointerleave", "focusout", "keydown"]) listeners.add(root, kind, stop);
  return stop;
}
