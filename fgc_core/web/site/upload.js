// A place to choose or drop a file. The file is read here, and never leaves the browser.
import { make } from "../dom.js";

const MOST_MEGABYTES = 5;
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

/** @param {HTMLElement} parent @param {Send} send @returns {Piece<{slot: string, label: string}>} */
export function mountUpload(parent, send) {
  const root = make(parent, "label", "fgc-chooser");
  const [words, input, refusal] = [make(root, "span"), make(root, "input", "", { type: "file" }), make(root, "b", "", { role: "alert" })];
  let slot = "";

  /** @param {File | undefined} file */
  async function take(file) {
    const megabytes = (file?.size ?? 0) / 2 ** 20;
    const isTooLarge = megabytes > MOST_MEGABYTES;
    refusal.textContent = isTooLarge ? `${file?.name} has ${megabytes.toFixed(1)} MB, and this site opens up to ${MOST_MEGABYTES} MB. Open it in the installed app.` : "";
    const data = file && !isTooLarge ? Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => HEX[byte]).join("") : null;
    send({ op: "upload", slot, name: file?.name ?? "", data });
  }

  input.onchange = () => take(input.files?.[0]);
  root.ondragover = (event) => event.preventDefault();
  root.ondrop = (event) => {
    event.preventDefault();
    input.files = event.dataTransfer?.files ?? null;
    take(input.files?.[0]);
  };

  return {
    show(data) {
      [slot, words.textContent] = [data.slot, data.label];
    },
    remove: () => root.remove(),
  };
}
