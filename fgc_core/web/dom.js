// Small helpers for elements. Text reaches the page only through textContent.

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {ParentNode} parent @param {K} tag @param {string} [className]
 * @param {Partial<HTMLElementTagNameMap[K]>} [properties]
 */
export function make(parent, tag, className = "", properties = {}) {
  const element = Object.assign(document.createElement(tag), className && { className }, properties);
  return /** @type {HTMLElementTagNameMap[K]} */ (parent.appendChild(element));
}

/** @param {Element} parent @param {string} text @param {string} title @param {() => void} onclick */
export function button(parent, text, title, onclick) {
  return make(parent, "button", "", { textContent: text, title, onclick, type: "button" });
}

/** A button on which each click of a quick series counts. @param {HTMLButtonElement} element */
export function repeating(element) {
  element.dataset.repeat = "";
  return element;
}

/** The element on which a host sets the theme. Pieces under one host point at each other. @param {Element} element */
export function hostOf(element) {
  return element.closest(".fgc-host") ?? document.body;
}

/** @param {Event} event @param {string} selector */
export function closest(event, selector) {
  return event.target instanceof Element ? /** @type {HTMLElement | null} */ (event.target.closest(selector)) : null;
}

/** Whether the user points with a finger rather than a mouse. */
export const hasTouchScreen = () => matchMedia("(pointer: coarse)").matches;

let lastIdentity = 2 ** 30 + Math.floor(Math.random() * 2 ** 50);

/** For a new edge or row, so that it can be edited before the server has it (model/identities.py). */
export function freshIdentity() {
  return ++lastIdentity;
}

/** Listeners that are all removed at once. */
export class Listeners {
  #controller = new AbortController();

  /**
   * @template {string} K
   * @param {EventTarget} target @param {K} kind
   * @param {(event: K extends keyof HTMLElementEventMap ? HTMLElementEventMap[K] : CustomEvent) => void} listener
   * @param {AddEventListenerOptions} [options]
   */
  add(target, kind, listener, options = {}) {
    const { signal } = this.#controller;
    target.addEventListener(kind, /** @type {EventListener} */ (listener), { ...options, signal });
  }

  remove() {
    this.#controller.abort();
  }
}

/** Make `old` hold what `fresh` holds, changing only what differs, so that focus and scrolling stay. @param {Node} old @param {Node} fresh */
export function morph(old, fresh) {
  const wanted = [...fresh.childNodes];
  for (const [i, node] of wanted.entries()) {
    const present = old.childNodes[i];
    if (!present) old.appendChild(node);
    else if (present.isEqualNode(node)) continue;
    else if (present instanceof Element && node instanceof Element && present.nodeName === node.nodeName) {
      for (const name of present.getAttributeNames()) {
        if (name !== "open" && !node.hasAttribute(name)) present.removeAttribute(name);
      }
      for (const { name, value } of node.attributes) {
        if (present.getAttribute(name) !== value) present.setAttribute(name, value);
      }
      morph(present, node);
    } else present.replaceWith(node);
  }
  while (old.childNodes.length > wanted.length) old.lastChild?.remove();
}

/** @param {string} name @param {Blob} content */
export function saveFile(name, content) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} name @param {string} packed gzip, in base64 */
export async function savePacked(name, packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  saveFile(name, new Blob([await new Response(stream).arrayBuffer()], { type: "application/octet-stream" }));
}
