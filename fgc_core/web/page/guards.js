// Keys and pastes that the whole app treats alike, and the notices at the top of the window.
import { closest, make } from "../dom.js";
import { listenForInput, undoOrRedo } from "../input.js";

const LONGEST_PASTE = 5_000_000; // characters; Streamlit drops the connection on a message of 25 MB
const isDialogOpen = () => Boolean(document.querySelector("div[role=dialog], dialog[open]"));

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

  listenForInput(window, document, { isBlocked: isDialogOpen });
  addEventListener("keydown", (event) => isDialogOpen() || undoOrRedo(event, send), true);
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
