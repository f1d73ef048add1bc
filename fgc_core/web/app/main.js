// The app as a host: it mounts the pieces that each Streamlit run asks for (ui/browser.py), and
// carries their messages to the server.
import { mountCanvas } from "../canvas/canvas.js";
import { make } from "../dom.js";
import { listenOnWindow, showNotice } from "../page/guards.js";
import { Page, setBodyClass } from "../page/page.js";
import { mountRecent } from "../page/recent.js";
import { session } from "../page/storage.js";
import { mountPanel } from "../panel.js";
import { mountPlayer } from "../player.js";
import { mountDialog } from "./dialog.js";
import { basePath, closeSidebarIfItCovers, isDark, isDisconnected, skipOwnHistoryEntries } from "./streamlit.js";

const WORKSPACE = "fgc-explorer-workspace";
const SILENT_MILLISECONDS = 8_000;
const NO_ANSWER = "The server is not answering.";
/** @typedef {{data: never, parentElement: HTMLElement, setStateValue: (name: string, value: object) => void}} Component */

export class App {
  /** @type {WeakMap<HTMLElement, {name: string, piece: Piece<never>, lastSent: number}>} */
  #mounted = new WeakMap();
  /** @type {Component["setStateValue"] | undefined} */
  #setState;
  /** @type {string | undefined} the Streamlit session that asks who this page is */
  #asking;
  /** @type {HTMLElement | undefined} */
  #notice;

  /** @param {string} style @param {string[]} routes */
  constructor(style, routes) {
    make(document.head, "style", "", { textContent: style });
    document.body.classList.add("fgc-host");
    const route = () => routes.find((name) => name === location.pathname.slice(basePath().length).replace(/\/$/, "")) ?? "";
    this.page = new Page((mail) => this.#post(mail), route);
    skipOwnHistoryEntries(() => this.page.address.isArriving);
    // The workspace's id is in storage only between a page's end and its reload, so that a
    // duplicated tab does not share it.
    this.workspace = session.text(WORKSPACE) ?? "";
    session.remove(WORKSPACE);
    addEventListener("pagehide", () => session.writeText(WORKSPACE, this.workspace));
    listenOnWindow(this.send);
    setInterval(() => this.#watch(), 300);
    this.#watch();
  }

  /** @param {Message} message */
  send = (message) => {
    if (message.op === "page") closeSidebarIfItCovers();
    return this.page.send(message);
  };

  /** @param {object} mail */
  #post(mail) {
    const hello = this.#asking && { hello: { answers: this.#asking, was: this.workspace, ...this.page.hello() } };
    this.#setState?.("mail", { ...mail, ...hello });
  }

  /** Follow the theme, repeat what is unanswered, and say so if the server is gone. */
  #watch() {
    const { outbox, shelf, showing } = this.page;
    setBodyClass("fgc-dark", isDark());
    if (outbox.pending.length || this.#asking) outbox.resendIfLate();
    const isSilent = outbox.pending.length > 0 && Date.now() - outbox.waitingSince > SILENT_MILLISECONDS;
    if (!isDisconnected() && !isSilent) {
      this.#notice?.remove();
      this.#notice = undefined;
      return;
    }
    const canKeep = !shelf.isRefused && shelf.textOf(showing.document);
    const edits = canKeep ? "Your edits are kept in this browser, and are made when it is back." : "Keep this tab open, or your edits are lost.";
    this.#notice ??= showNotice(`${NO_ANSWER} ${edits}`);
  }

  /** Called with each run's data for one component. @param {Component} component */
  update({ data, parentElement, setStateValue }) {
    const { part, page } = /** @type {{part: string, page: string}} */ (data);
    if (part === "start") this.#start(data, setStateValue);
    else if (part === "end") this.page.afterShowing(data, this.page.address.page === page);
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
      recent: (root, send) => mountRecent(root, send, this.page.shelf),
    };
    if (this.#mounted.get(parent)?.name !== name) {
      this.unmount(parent);
      const piece = pieces[name](parent, (message) => {
        fresh.lastSent = this.send(message);
      });
      const fresh = { name, piece, lastSent: 0 };
      this.#mounted.set(parent, fresh);
    }
    const mounted = this.#mounted.get(parent);
    const { text } = /** @type {{text: string}} */ (data);
    mounted?.piece.show(/** @type {never} */ (JSON.parse(text)), this.page.outbox.seenIn(data) < mounted.lastSent);
  }

  /** The start of a run. @param {import("../page/page.js").Kept & {ask?: string, workspace: string}} data @param {Component["setStateValue"]} setState */
  #start(data, setState) {
    this.#setState = setState;
    this.#asking = data.ask;
    if (data.ask) return this.page.outbox.flush();
    this.workspace = data.workspace;
    this.page.afterMessages(data);
  }
}
