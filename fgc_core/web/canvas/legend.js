// The legend under a picture.
import { make } from "../dom.js";

const SWATCH = 28; // pixels, as in canvas.css

/** @param {HTMLElement} legend @param {Scene} scene @param {Record<string, string>} colour */
export function writeLegend(legend, scene, colour) {
  legend.replaceChildren();
  for (const [kind, text] of scene.legend) {
    const [item, pen] = [make(legend, "span"), scene.swatches[kind]];
    if (pen) {
      const [ink, [on, off]] = [colour[pen.colour], pen.dash];
      const swatch = make(item, "i", kind);
      Object.assign(swatch.style, { height: `calc(${pen.width}px * var(--ink))`, opacity: pen.opacity, background: on ? "none" : ink });
      const rim = pen.track ? (pen.track - pen.width) / 2 : 0;
      if (rim) swatch.style.borderBlock = `calc(${rim}px * var(--ink)) solid ${ink}24`;
      swatch.style.backgroundClip = "padding-box";
      // Each dash is an element, since a gradient can vanish in print.
      for (let left = 0; left < (on ? SWATCH : 0); left += on + off) {
        Object.assign(make(swatch, "b").style, { left: `${left}px`, width: `${Math.min(on, SWATCH - left)}px`, background: ink });
      }
    } else if (kind === "side") make(item, "i", kind);
    item.append(text);
  }
  if (scene.omitted) make(legend, "span", "", { textContent: scene.omitted });
  if (scene.on_map) make(legend, "span", "fgc-credit", { textContent: "Map: Natural Earth" });
}
