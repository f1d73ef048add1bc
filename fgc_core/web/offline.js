// The host of a page that works with no server (screens/offline.py). All its frames are in it.
import { addHeading } from "./canvas/canvas.js";
import { paint } from "./canvas/paint.js";
import { View } from "./canvas/view.js";
import { make } from "./dom.js";
import { listenForInput } from "./input.js";
import { mountPlayer, picturesOf } from "./player.js";

const LARGE_FROM = 25; // nodes, past which a printed picture takes the width of the page

/** @typedef {Frames & {printed: string[], printed_with_answers: string[], printed_heads: boolean}} PageData */

/** @param {HTMLElement} handout @param {PageData} data @param {string[]} keys */
function writeHandout(handout, data, keys) {
  for (const section of handout.querySelectorAll("section")) section.remove();
  for (const frame of data.frames.filter(({ key }) => keys.includes(key))) {
    const section = make(handout, "section");
    section.dataset.pictures = `${frame.pictures.length}`;
    const [shown, head] = [picturesOf(frame, data.pool), data.printed_heads ? frame.head : ""];
    const isLarge = section.toggleAttribute("data-large", shown.length === 1 && shown[0].scene.nodes.length > LARGE_FROM);
    const pictures = make(section, "div", "", { innerHTML: isLarge ? head : "" });
    for (const { scene, camera, heading } of shown) {
      const view = Object.assign(new View(pictures, scene), { density: 3 });
      addHeading(view).textContent = heading ?? "";
      view.show(scene, `handout ${camera}`);
      paint(view);
    }
    make(section, "div", "fgc-panel").innerHTML = (isLarge ? "" : head) + frame.panel;
  }
}

/** @param {PageData} data */
export function start(data) {
  const byId = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
  document.body.classList.toggle("fgc-dark", matchMedia("(prefers-color-scheme: dark)").matches);
  // The address names the frame, so that a reload and the browser's Back work.
  const player = mountPlayer(byId("screen"), ({ op, key }) => {
    if (op === "frame") location.hash = `${key}`;
  });
  function showAddressed() {
    const addressed = (/** @type {Frame} */ { key }) => +[`#${key}`, `#${encodeURI(key)}`].includes(location.hash);
    player.show({ ...data, frames: [...data.frames].sort((a, b) => addressed(b) - addressed(a)) });
  }
  addEventListener("hashchange", showAddressed);
  showAddressed();
  listenForInput(window, document);
  byId("print").onclick = () => print();
  addEventListener("beforeprint", () => {
    writeHandout(byId("handout"), data, byId("answers").checked ? data.printed_with_answers : data.printed);
  });
}
