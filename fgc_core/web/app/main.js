// The app as a host: it mounts the pieces that each Streamlit run asks for (ui/browser.py), and
// carries their messages to the server.
import { mountCanvas } from "../canvas/canvas.js";
import { make, savePacked } from "../dom.js";
import { mountPanel } from "../panel.js";
import { mountPlayer } from "../player.js";
import { Address } from "./address.js";
import { mountDialog } from "./dialog.js";
import { listenOnWindow, showNotice } from "./guards.js";
import { Outbox } from "./outbox.js";
import { mountRecent } from "./recent.js";
import { LESSON, Shelf } from "./shelf.js";
import { session } from "./storage.js";
import { closeSidebarIfItCovers, isDark, isDisconnected, skipOwnHistoryEntries } from "./streamlit.js";

const WORKSPACE = "fgc-explorer-workspace";
const SILENT_MILLISECONDS = 8_000;
const NO_ANSWER = "The server is not answering.";
/** @typedef {import("./outbox.js").Answer} Answer */
/** @typedef {import("./shelf.js").Offered} Offered */
/** @typedef {Answer & {document: string, page: string, shelve: Offered[], lessons: Offered[]}} Kept */
/** @typedef {{data: never, parentElement: HTMLElement, setStateValue: (name: string, value: object) => void}} Component */

export class App {
  shelf = new Shelf();
  /** @type {WeakMap<HTMLElement, {name: string, piece: Piece<never>, lastSent: number}>} */
  #mounted = new WeakMap();
  /** @type {Set<string>} */
  #savedFiles = new Set();
  /** @type {Component["setStateValue"] | undefined} */
  #setState;
  /** @type {string | undefined} the Streamlit session that asks who this page is */
  #asking;
  /** @type {HTMLElement | undefined} */
  #notice;
  #showing = { page: "", document: "" };

  /** @param {string} style @param {string[]} pages */
  constructor(style, pages) {
    make(document.head, "style", "", { textContent: style });
    document.body.classList.add("fgc-host");
    this.address = new Address(pages, this.shelf);
    skipOwnHistoryEntries(() => this.address.isArriving);
    const context = () => ({ ...this.#showing, text: this.shelf.textOf(this.#showing.document) });
    this.outbox = new Outbox((mail) => this.#post(mail), context);
    // The workspace's id is in storage only between a page's end and its reload, so that a
    // duplicated tab does not share it.
    this.workspace = session.text(WORKSPACE) ?? "";
    session.remove(WORKSPACE);
    addEventListener("pagehide", () => {
      if (document.activeElement instanceof HTMLElement) document.activeElement.blur(); // sends what is being typed
      session.writeText(WORKSPACE, this.workspace);
      this.outbox.store(true);
    });
    addEventListener("popstate", () => this.send({ op: "address", ...this.address.here() }));
    // Tabs share one draft, so each tells its server at once what another has added.
    addEventListener("storage", ({ key, newValue }) => {
      if (key === `${LESSON}mine` && newValue) this.send({ op: "kept_lesson", name: "mine", text: newValue });
    });
    listenOnWindow(this.send);
    setInterval(() => this.#watch(), 300);
    this.#watch();
  }

  /** @type {Send} */
  send = (message) => {
    if (message.op === "dialog") document.body.dispatchEvent(new CustomEvent("fgc-pause"));
    if (message.op === "page") closeSidebarIfItCovers();
    this.outbox.add(message);
  };

  /** @param {object} mail */
  #post(mail) {
    const { shelf, outbox } = this;
    const hello = this.#asking && {
      hello: { answers: this.#asking, was: this.workspace, unsent: outbox.unsent(), ...this.address.here(), ...shelf.hello() },
    };
    this.#setState?.("mail", { ...mail, kept: { ...shelf.kept }, refused: shelf.isRefused, ...hello });
  }

  /** Follow the theme, repeat what is unanswered, and say so if the server is gone. */
  #watch() {
    const { outbox } = this;
    this.#setClass("fgc-dark", isDark());
    if (outbox.pending.length || this.#asking) outbox.resendIfLate();
    const isSilent = outbox.pending.length > 0 && Date.now() - outbox.waitingSince > SILENT_MILLISECONDS;
    if (!isDisconnected() && !isSilent) {
      this.#notice?.remove();
      this.#notice = undefined;
      return;
    }
    const canKeep = !this.shelf.isRefused && this.shelf.textOf(this.#showing.document);
    const edits = canKeep ? "Your edits are kept in this browser, and are made when it is back." : "Keep this tab open, or your edits are lost.";
    this.#notice ??= showNotice(`${NO_ANSWER} ${edits}`);
  }

  /** @param {string} name @param {boolean} isOn */
  #setClass(name, isOn) {
    if (document.body.classList.contains(name) === isOn) return;
    document.body.classList.toggle(name, isOn);
    document.body.dispatchEvent(new CustomEvent("fgc-theme"));
  }

  /** Called with each run's data for one component. @param {Component} component */
  update({ data, parentElement, setStateValue }) {
    const { part } = /** @type {{part: string}} */ (data);
    if (part === "start") this.#start(data, setStateValue);
    else if (part === "end") this.#end(data);
    else if (parentElement.isConnected) this.#show(part, parentElement, data);
  }

  /** @param {HTMLElement} parent */
  unmount(parent) {
    this.#mounted.get(parent)?.piece.remove();
    this.#mounted.delete(parent);
  }

  /** @param {string} name @param {HTMLElement} parent @param {never} data */
  #show(name, parent, data) {
    /** @type {Record<string, (parent: HTMLElement, send: Send) => Piece<never>>} */
    const pieces = {
      panel: mountPanel,
      dialog: mountDialog,
      canvas: mountCanvas,
      player: mountPlayer,
      recent: (root, send) => mountRecent(root, send, this.shelf),
    };
    if (this.#mounted.get(parent)?.name !== name) {
      this.unmount(parent);
      const piece = pieces[name](parent, (message) => {
        this.send(message);
        fresh.lastSent = this.outbox.count;
      });
      const fresh = { name, piece, lastSent: 0 };
      this.#mounted.set(parent, fresh);
    }
    const mounted = this.#mounted.get(parent);
    const { text } = /** @type {{text: string}} */ (data);
    mounted?.piece.show(/** @type {never} */ (JSON.parse(text)), this.outbox.seenIn(data) < mounted.lastSent);
  }

  /** @param {Kept} data */
  #keep({ shelve, lessons, document, page }) {
    const wasRefused = this.shelf.isRefused;
    this.shelf.keep(shelve, lessons);
    this.#showing = { document, page };
    if (this.shelf.isRefused !== wasRefused) this.outbox.flush();
  }

  /** The start of a run. @param {Kept & {ask?: string, workspace: string}} data @param {Component["setStateValue"]} setState */
  #start(data, setState) {
    this.#setState = setState;
    this.#asking = data.ask;
    if (data.ask) return this.outbox.flush();
    this.workspace = data.workspace;
    this.#keep(data);
    this.outbox.acknowledge(data);
  }

  /** The end of a run. @param {Kept & import("./address.js").Written & {presenting: boolean, files: Record<string, [string, string]>}} data */
  #end(data) {
    const { outbox, address } = this;
    this.#keep(data);
    this.#setClass("fgc-presenting", data.presenting);
    for (const [id, [name, gzip]] of Object.entries(data.files)) {
      if (this.#savedFiles.has(id)) continue;
      this.#savedFiles.add(id);
      savePacked(name, gzip);
      this.send({ op: "downloaded", id });
    }
    const isLast = () => outbox.seenIn(data) >= outbox.count;
    if (!isLast() || address.page !== data.page) return; // a later run will follow
    address.write(data, () => {
      document.body.dataset.busy = `${!isLast()}`;
    });
  }
}
