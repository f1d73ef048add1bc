// Keys and pastes that the whole app treats alike, and the notices at the top of the window.
import { closest, make } from "../dom.js";
import { listenForInput, TEXT_BOXES } from "../input.js";
import { typing } from "../panel.js";
import { isDialogOpen } from "./dialog.js";
import { LONGEST_PASTE, STEP_BUTTONS } from "./streamlit.js";

/** @param {string} words */
export const showNotice = (words) => make(document.body, "p", "fgc-notice", { textContent: words, role: "alert" });

/** @param {Send} send */
export function listenOnWindow(send) {
  /** @type {HTMLElement | undefined} */
  let warning;

  /** @param {string} words */
  function warn(words) {
    warning?.remove();
    const shown = showNotice(words);
    warning = shown;
    setTimeout(() => shown.remove(), 8_000);
  }

  /** A box has Ctrl+Z to itself only while it holds typing that the document does not have. @param {KeyboardEvent} event */
  function undoOrRedo(event) {
    const op = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
    if (!op || !(event.ctrlKey || event.metaKey) || event.altKey || isDialogOpen()) return;
    const box = closest(event, TEXT_BOXES);
    if (box && (typing.has(box) || !box.matches("[data-send], .fgc-sheet *"))) return;
    event.preventDefault();
    event.stopPropagation();
    send({ op });
  }

  listenForInput(window, document, { isBlocked: isDialogOpen, repeats: `[data-repeat], ${STEP_BUTTONS}` });
  addEventListener("keydown", undoOrRedo, true);
  // A box for numbers would drop a comma in silence, and so read 1,5 as 15.
  addEventListener("beforeinput", (event) => {
    if (!closest(event, "input[type=number]") || !event.data?.includes(",")) return;
    event.preventDefault();
    document.execCommand("insertText", false, event.data.replaceAll(",", "."));
    warn("The comma was taken as a decimal point. Write thousands without a mark.");
  }, true);
  addEventListener("paste", (event) => {
    const box = /** @type {HTMLInputElement | null} */ (closest(event, "input, textarea"));
    const length = (event.clipboardData?.getData("text").length ?? 0) + (box?.value.length ?? 0);
    warning?.remove();
    if (length <= LONGEST_PASTE) return;
    event.preventDefault();
    event.stopPropagation();
    const [has, most] = [length, LONGEST_PASTE].map((count) => count.toLocaleString("en"));
    warn(`That is ${has} characters, and a paste can hold ${most}. Save it as a file, and open the file.`);
  }, true);
}
