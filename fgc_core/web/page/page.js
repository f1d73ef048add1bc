// What the app and the static site both do around a workspace: they carry its messages, keep its
// documents in the browser, write its address and save its files (workspace/keeping.py).
import { savePacked } from "../dom.js";
import { Address } from "./address.js";
import { Outbox } from "./outbox.js";
import { LESSON, Shelf } from "./shelf.js";

/** @typedef {import("./shelf.js").Offered} Offered */
/** @typedef {import("./outbox.js").Answer & {document: string, page: string, shelve: Offered[], lessons: Offered[]}} Kept */
/** @typedef {Kept & import("./address.js").Written & {presenting: boolean, files: Record<string, [string, string]>}} Shown */

/** @param {string} name @param {boolean} isOn */
export function setBodyClass(name, isOn) {
  if (document.body.classList.contains(name) === isOn) return;
  document.body.classList.toggle(name, isOn);
  document.body.dispatchEvent(new CustomEvent("fgc-theme"));
}

/** What the page's picture is zoomed to, if it has only one. Export shows the same. */
function zoomedWindow() {
  const roots = /** @type {NodeListOf<Element & {view: import("../canvas/view.js").View}>} */ (document.querySelectorAll(".fgc"));
  return roots.length === 1 ? roots[0].view.window : undefined;
}

export class Page {
  shelf = new Shelf();
  showing = { page: "", document: "" };
  /** @type {Set<string>} */
  #savedFiles = new Set();

  /** @param {(mail: object) => void} post @param {() => string} route the page that the path names, or nothing */
  constructor(post, route) {
    this.address = new Address(route, this.shelf);
    const context = () => ({ ...this.showing, text: this.shelf.textOf(this.showing.document) });
    this.outbox = new Outbox((mail) => post({ ...mail, kept: { ...this.shelf.kept }, refused: this.shelf.isRefused }), context);
    addEventListener("pagehide", () => {
      if (document.activeElement instanceof HTMLElement) document.activeElement.blur(); // sends what is being typed
      this.outbox.store(true);
    });
    addEventListener("popstate", () => this.send({ op: "address", ...this.address.here() }));
    // Tabs share one draft, so each tells its workspace at once what another has added.
    addEventListener("storage", ({ key, newValue }) => {
      if (key === `${LESSON}mine` && newValue) this.send({ op: "kept_lesson", name: "mine", text: newValue });
    });
  }

  /** Gives the number of the message. @param {Message} message */
  send(message) {
    if (message.op === "dialog") document.body.dispatchEvent(new CustomEvent("fgc-pause"));
    this.outbox.add(message.op === "dialog" ? { ...message, window: zoomedWindow() } : message);
    return this.outbox.count;
  }

  /** What a new workspace needs to know (workspace/arrival.py). */
  hello() {
    return { unsent: this.outbox.unsent(), ...this.address.here(), ...this.shelf.hello() };
  }

  /** @param {Kept} data */
  #keep({ shelve, lessons, document, page }) {
    const wasRefused = this.shelf.isRefused;
    this.shelf.keep(shelve, lessons);
    this.showing = { document, page };
    if (this.shelf.isRefused !== wasRefused) this.outbox.flush();
  }

  /** @param {Kept} data */
  afterMessages(data) {
    this.#keep(data);
    this.outbox.acknowledge(data);
  }

  /** @param {Shown} data @param {boolean} [isAtItsRoute] false if the path has yet to follow the page */
  afterShowing(data, isAtItsRoute = true) {
    const { outbox, address } = this;
    this.#keep(data);
    setBodyClass("fgc-presenting", data.presenting);
    for (const [id, [name, gzip]] of Object.entries(data.files)) {
      if (this.#savedFiles.has(id)) continue;
      this.#savedFiles.add(id);
      savePacked(name, gzip);
      this.send({ op: "downloaded", id });
    }
    const isLast = () => outbox.seenIn(data) >= outbox.count;
    if (!isLast() || !isAtItsRoute) return; // a later answer will follow
    address.write(data, () => {
      document.body.dataset.busy = `${!isLast()}`;
    });
  }
}
