// The browser's two stores. Either may be full or turned off, and then nothing is kept.

/** @template T @param {() => T} action */
function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

class Store {
  /** @param {() => Storage} open */
  constructor(open) {
    this.open = open;
  }

  /** @param {string} key */
  text = (key) => attempt(() => this.open().getItem(key));
  /** @param {string} key */
  read = (key) => attempt(() => JSON.parse(this.text(key) ?? ""));
  /** Whether it was kept. @param {string} key @param {string} text */
  writeText = (key, text) => attempt(() => this.open().setItem(key, text)) !== null;
  /** @param {string} key @param {unknown} value */
  write = (key, value) => this.writeText(key, JSON.stringify(value));
  /** @param {string} key */
  remove = (key) => attempt(() => this.open().removeItem(key));
  /** @param {string} prefix */
  keys = (prefix) => (attempt(() => Object.keys(this.open())) ?? []).filter((key) => key.startsWith(prefix));
}

export const local = new Store(() => localStorage);
export const session = new Store(() => sessionStorage);
