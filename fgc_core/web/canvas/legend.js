// The legend under a picture.
import { make } from "../dom.js";

/** @param {HTMLElement} legend @param {Scene} scene @param {Record<string, string>} colour */
export function writeLegend(legend, scene, colour) {
  legend.replaceChildren();
  for (const [kind, text] of scene.legend) {
    const [item, pen] = [make(legend, "span"), scene.swatches[kind]];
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
  if (scene.omitted) make(legend, "span", "", { textContent: scene.omitted });
  if (scene.on_map) make(legend, "span", "fgc-credit", { textContent: "Map: Natural Earth" });
}
