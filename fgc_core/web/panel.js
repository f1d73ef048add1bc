// A panel of HTML that Python wrote and escaped (panels/markup.py). An element with `data-send`
// sends that message when it is clicked, or with its value when it is a control that changed.
import { closest, hasTouchScreen, Listeners, make, morph, saveFile } from "./dom.js";
import { listenForPointing } from "./pointing.js";
import { listenForReordering } from "./reordering.js";

const CONTROLS = "input, select, textarea";
const TYPING_PAUSE = 300; // milliseconds, after which a `data-live` box is sent
/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/** @type {WeakSet<Element>} the boxes that hold typing which has not been sent */
export const typing = new WeakSet();

/** @param {Control} control */
function showWrittenValue(control) {
  if (control instanceof HTMLSelectElement) {
    control.selectedIndex = Math.max(0, [...control.options].findIndex((option) => option.defaultSelected));
  } else if (control instanceof HTMLInputElement && control.type === "checkbox") {
    control.checked = control.defaultChecked;
  } else if (control.value !== control.defaultValue) control.value = control.defaultValue;
}

/** A hint is written for a mouse. It holds only our own words, so it can be reworded. @param {Element} hint */
function sayTap(hint) {
  for (const part of hint.childNodes) {
    if (part instanceof Text) part.data = part.data.replaceAll(/\b(Click|Point at)/g, "Tap").replaceAll(/\bclick/g, "tap");
  }
}

/** @param {Element} row */
function scrollIntoList(row) {
  const list = /** @type {Element} */ (row.closest(".fgc-list"));
  const box = row.getBoundingClientRect();
  const above = box.top - list.getBoundingClientRect().top;
  if (above < 30 || above > list.clientHeight - box.height) list.scrollTop += above - list.clientHeight / 2;
}

/** Copies through the selection, since navigator.clipboard exists only on secure pages. @param {HTMLElement} button */
function copy(button) {
  getSelection()?.selectAllChildren(/** @type {Element} */ (button.parentElement?.querySelector("code")));
  button.dataset.outcome = document.execCommand("copy") ? "Copied" : "Selected: press Ctrl+C";
}

/** @param {HTMLElement} button */
function saveChart(button) {
  const chart = new XMLSerializer().serializeToString(/** @type {Element} */ (button.closest(".fgc-chart")?.querySelector("svg")));
  saveFile(button.dataset.save ?? "", new Blob([chart], { type: "image/svg+xml" }));
}

/** @param {HTMLElement} parent @param {Send} send @returns {Piece<{html: string}>} */
export function mountPanel(parent, send) {
  const root = make(parent, "div", "fgc-panel");
  const listeners = new Listeners();
  const stopPointing = listenForPointing(root, listeners);
  listenForReordering(root, listeners, send);
  let written = "";
  let isAwaitingValue = false;
  let isCopyOwed = false; // Copy was pressed while a value that changes the text was on its way
  let timer = 0;

  /** @param {HTMLElement} element @param {object} [more] */
  const sendFrom = (element, more) => send({ ...JSON.parse(element.dataset.send ?? ""), ...more });

  /** @param {Control} control */
  function sendValue(control) {
    clearTimeout(timer);
    isAwaitingValue = true;
    sendFrom(control, { value: "checked" in control && control.type === "checkbox" ? control.checked : control.value });
  }

  /** @param {Event} event */
  const controlOf = (event) => /** @type {Control | null} */ (closest(event, `:is(${CONTROLS})[data-send]`));

  listeners.add(root, "click", (event) => {
    const element = closest(event, `${CONTROLS}, [data-drag]`) ? null : closest(event, "[data-send], [data-copy], [data-save]");
    if (!element || element.ariaDisabled === "true") return;
    if (element instanceof HTMLAnchorElement) {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return; // a link for another tab
      event.preventDefault();
    }
    if (element.dataset.send) sendFrom(element);
    else if (element.dataset.save) saveChart(element);
    else if (isAwaitingValue) isCopyOwed = true;
    else copy(element);
  });
  listeners.add(root, "keydown", (event) => {
    // In JupyterLab, Enter brings no change event.
    if (event.key === "Enter" && event.target instanceof HTMLInputElement && typing.has(event.target)) {
      event.preventDefault();
      event.target.dispatchEvent(new Event("change", { bubbles: true }));
    }
    const element = closest(event, `button, a, ${CONTROLS}`) ? null : closest(event, "[data-send]");
    if (!element || ![" ", "Enter"].includes(event.key)) return;
    event.preventDefault();
    sendFrom(element);
  });
  listeners.add(root, "input", (event) => {
    const control = controlOf(event);
    if (!control) return;
    typing.add(control);
    clearTimeout(timer);
    if ("live" in control.dataset) timer = setTimeout(() => sendValue(control), TYPING_PAUSE);
    if (control.type === "range" && !isAwaitingValue) sendValue(control);
  });
  listeners.add(root, "change", (event) => {
    const control = controlOf(event);
    if (!control) return;
    typing.delete(control);
    sendValue(control);
  });
  listeners.add(root, "focusout", (event) => typing.delete(/** @type {Element} */ (event.target)));

  return {
    show({ html }, isStale) {
      if (html !== written) {
        written = html;
        const { content } = Object.assign(document.createElement("template"), { innerHTML: html });
        if (hasTouchScreen()) content.querySelectorAll(".fgc-live").forEach(sayTap);
        morph(root, content);
        root.querySelectorAll(".fgc-list [aria-current=true]").forEach(scrollIntoList);
      }
      if (isStale) return;
      isAwaitingValue = false;
      for (const control of /** @type {NodeListOf<Control>} */ (root.querySelectorAll(CONTROLS))) {
        if (!typing.has(control)) showWrittenValue(control);
      }
      const copier = isCopyOwed && root.querySelector("[data-copy]");
      if (!(copier instanceof HTMLElement)) return;
      isCopyOwed = false;
      copy(copier);
    },
    remove() {
      stopPointing();
      listeners.remove();
      root.remove();
    },
  };
}
