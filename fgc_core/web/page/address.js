// The address bar. The workspace says what it should read; Back and Forward tell the workspace.

// Safari throws after 100 changes in 30 seconds. So after this many in that time, each one waits.
const [FREE_CHANGES, WINDOW, LEAST_PAUSE] = [40, 30_000, 600];
/** @typedef {{shown: string, whole: string, milestone: string, document: string}} Written */

export class Address {
  #push = history.pushState.bind(history);
  isArriving = false;
  /** @type {number[]} */
  #writtenAt = [];
  #timer = 0;

  /** @param {() => string} route the page that the path names, or nothing @param {import("./shelf.js").Shelf} shelf */
  constructor(route, shelf) {
    this.route = route;
    this.shelf = shelf;
  }

  get page() {
    return this.route() || "explore";
  }

  /** Where the tab is, for the workspace to go there. */
  here() {
    const { document, whole } = history.state?.fgc ?? {};
    const id = document ?? new URLSearchParams(location.search).get("kept");
    clearTimeout(this.#timer);
    this.isArriving = true;
    const shown = location.search.slice(1);
    return { page: this.page, bare: !this.route() && !shown, shown, whole, document, text: id && this.shelf.textOf(id) };
  }

  /** @param {Written} written @param {() => void} done called once the address bar reads so */
  write(written, done) {
    const { shown, whole, milestone, document } = written;
    const [before, state] = [history.state?.fgc, { fgc: { whole, milestone, document } }];
    const address = location.pathname + (shown && `?${shown}`);
    this.#writtenAt = this.#writtenAt.filter((time) => time > Date.now() - WINDOW);
    const wait = this.#writtenAt.length < FREE_CHANGES ? 0 : Math.max(...this.#writtenAt) + LEAST_PAUSE - Date.now();
    clearTimeout(this.#timer);
    if (before && before.milestone !== milestone && !this.isArriving) this.#push(state, "", address);
    else if (shown !== location.search.slice(1) || before?.whole !== whole || this.isArriving) {
      if (wait > 0 && before && !this.isArriving) {
        const path = location.pathname;
        this.#timer = setTimeout(() => path === location.pathname && this.write(written, done), wait);
        return;
      }
      history.replaceState(state, "", address);
      this.#writtenAt.push(Date.now());
    }
    this.isArriving = false;
    done();
  }
}
