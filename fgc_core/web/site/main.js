// The static site as a host: it shows what the worker sends (site/host.py), and sends it messages.
import { listenOnWindow } from "../page/guards.js";
import { Page, setBodyClass } from "../page/page.js";
import { mountRecent } from "../page/recent.js";
import { mountPanel } from "../panel.js";
import { mountParts } from "../parts.js";
import { mountUpload } from "./upload.js";

const PLACES = /** @type {const} */ (["sidebar", "above", "main", "aside", "exits", "in_dialog"]);

/**
 * @typedef {import("../page/page.js").Shown & Record<(typeof PLACES)[number], Part[]>
 *   & {dialog: {title: string, is_wide: boolean} | null, status: string, is_working: boolean}} View
 * @typedef {{start: object, files: object, worker: string, first: {page: View, players: never[]}}} Settings
 */

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} words */
function sayItCannotRun(words) {
  Object.assign(byId("cannot"), { hidden: false, textContent: words });
  byId("loading").hidden = true;
}

/** Why this browser cannot run the solver, or nothing. */
function obstacle() {
  if (location.protocol === "file:") {
    return "A browser does not run the solver from a file on its disk. Put this folder on a web server, or run python -m http.server in it.";
  }
  if (typeof WebAssembly === "undefined" || typeof Worker === "undefined") {
    return "The solver needs WebAssembly and web workers, and this browser has one of them turned off. Turn it on, or try another browser.";
  }
  return "";
}

class Site {
  /** @type {Worker | undefined} */
  #worker;
  #isReady = false;
  #isGreeted = false;
  #bell = "";
  #dialogSent = 0;
  #dialog = /** @type {HTMLDialogElement} */ (document.querySelector("dialog"));
  page = new Page((mail) => this.#post(mail), () => "");

  constructor() {
    /** @type {Record<string, import("../parts.js").Mount>} */
    const pieces = { upload: mountUpload, recent: (root, send) => mountRecent(root, send, this.page.shelf) };
    this.places = Object.fromEntries(PLACES.map((name) => [name, mountParts(byId(name), this.send, pieces)]));
    this.status = mountPanel(byId("status"), this.send);
    listenOnWindow(this.send);
    const dark = matchMedia("(prefers-color-scheme: dark)");
    dark.onchange = () => setBodyClass("fgc-dark", dark.matches);
    setBodyClass("fgc-dark", dark.matches);
    byId("menu").onclick = () => this.#openMenu(byId("menu").ariaExpanded !== "true");
    this.#listenToDialog();
  }

  /** @param {Message} message */
  send = (message) => {
    this.#openMenu(false);
    return this.page.send(message);
  };

  /** On a phone, the sidebar is behind a button. @param {boolean} isOpen */
  #openMenu(isOpen) {
    byId("menu").ariaExpanded = `${isOpen}`;
  }

  #listenToDialog() {
    const dialog = this.#dialog;
    const close = () => {
      dialog.close();
      this.#dialogSent = this.send({ op: "dialog", title: "" });
    };
    dialog.oncancel = (event) => event.target === dialog && close(); // a file chooser's cancel bubbles up to here
    dialog.querySelector("button")?.addEventListener("click", close);
    dialog.onmousedown = ({ target, clientX: x, clientY: y, detail }) => {
      const { left, right, top, bottom } = dialog.getBoundingClientRect();
      if (target === dialog && detail < 2 && (x < left || x > right || y < top || y > bottom)) close();
    };
  }

  /** Show the page that was worked out ahead, if it is the one that the workspace will open on. @param {Settings} settings */
  showFirstPage({ start, first }) {
    const hasOwnWork = this.page.shelf.entries().length > 0 && !Object.keys(start).length;
    if (location.search || hasOwnWork) return;
    this.#draw(first.page, 0);
    // A player keeps the frames that it is shown while it waits for an answer, and stays where it is.
    const [[piece, key]] = first.page.main;
    for (const data of first.players) this.places.main.show([[piece, key, data]], -1);
  }

  /** @param {Settings} settings */
  load({ start, files, worker }) {
    const [loading, url] = [byId("loading"), new URL(".", location.href).href];
    const showLoading = (/** @type {string} */ words, /** @type {number | undefined} */ share) => {
      loading.hidden = false;
      const isBlank = !byId("main").childElementCount;
      loading.children[0].textContent = isBlank ? `FGC Explorer. ${words}: your graph and your work follow in a few seconds.` : words;
      if (share === undefined) loading.children[1].removeAttribute("value");
      else loading.children[1].setAttribute("value", `${share}`);
    };
    const fail = (/** @type {string} */ why) => {
      const what = this.#isReady ? "The solver has stopped" : "The solver could not start in this browser";
      sayItCannotRun(`${what}: ${why.trim().split("\n").at(-1)?.replace(/\.$/, "")}. Your work is kept. Reload, or try a recent Chrome, Firefox, Safari or Edge.`);
    };
    showLoading("Loading the solver", 0);
    this.#worker = new Worker(URL.createObjectURL(new Blob([worker], { type: "text/javascript" })), { type: "module" });
    this.#worker.onerror = (event) => fail(event.message ?? "it has no module workers");
    this.#worker.onmessage = ({ data: text }) => {
      const data = JSON.parse(text);
      if (data.part === "loading") showLoading(data.words, data.share);
      else if (data.part === "failed") fail(data.why);
      else if (data.part === "status") this.status.show({ html: data.status });
      else if (data.part === "start") this.page.afterMessages(data);
      else if (data.part === "end") this.#show(data);
      else if (data.part === "ready") {
        this.#isReady = true;
        this.page.outbox.flush();
      }
    };
    this.#worker.postMessage({ setup: { start, files, url } });
  }

  /** A worker that is busy cannot hear its mail. It can see that the address which came with its last mail is revoked. @param {object} mail */
  #post(mail) {
    if (!this.#isReady) return;
    const hello = !this.#isGreeted && { hello: { ...this.page.hello(), url: location.origin + location.pathname } };
    this.#isGreeted = true;
    const rung = this.#bell;
    this.#bell = URL.createObjectURL(new Blob());
    this.#worker?.postMessage({ mail: JSON.stringify({ ...mail, ...hello }), bell: this.#bell });
    URL.revokeObjectURL(rung);
  }

  /** @param {View} view */
  #show(view) {
    byId("loading").hidden = true;
    this.#draw(view, this.page.outbox.seenIn(view));
    document.body.dataset.working = `${view.is_working}`;
    this.page.afterShowing(view);
  }

  /** @param {View} view @param {number} seen the last message that it had seen */
  #draw(view, seen) {
    const dialog = this.#dialog;
    if (!view.dialog) dialog.close();
    else if (seen >= this.#dialogSent) {
      Object.assign(dialog.querySelector("h2") ?? {}, { textContent: view.dialog.title });
      dialog.ariaLabel = view.dialog.title;
      dialog.dataset.wide = `${view.dialog.is_wide}`;
      if (!dialog.open) dialog.showModal();
    }
    for (const name of PLACES) this.places[name].show(view[name], seen);
    this.status.show({ html: view.status });
  }
}

export function start() {
  document.body.dataset.started = "true";
  const [site, settings, why] = [new Site(), JSON.parse(byId("settings").textContent ?? ""), obstacle()];
  site.showFirstPage(settings);
  if (why) sayItCannotRun(why);
  else site.load(settings);
}
