// A list of parts (workspace/parts.py), each drawn by one piece, for the hosts that have no framework.
import { make } from "./dom.js";
import { mountPanel } from "./panel.js";
import { mountPlayer } from "./player.js";

/** @typedef {(parent: HTMLElement, send: Send) => Piece<never>} Mount */

/**
 * `send` gives the number of the message. `show` is told the last number that the data had seen.
 * @param {HTMLElement} root @param {(message: Message) => number} send @param {Record<string, Mount>} [more] the host's own pieces
 */
export function mountParts(root, send, more = {}) {
  /** @type {Record<string, Mount>} */
  const pieces = { panel: mountPanel, player: mountPlayer, ...more };
  /** @type {Map<string, {holder: HTMLElement, piece: Piece<never>, lastSent: number}>} */
  const mounted = new Map();

  /** @param {string} name @param {string} key */
  function mount(name, key) {
    const holder = make(root, "div", `fgc-part-${key}`);
    const piece = pieces[name](holder, (message) => {
      fresh.lastSent = send(message);
    });
    const fresh = { holder, piece, lastSent: 0 };
    mounted.set(key, fresh);
    return fresh;
  }

  /** @param {Part[]} parts @param {number} seen */
  function show(parts, seen) {
    for (const [key, { holder, piece }] of mounted) {
      if (parts.some((part) => part[1] === key)) continue;
      piece.remove();
      holder.remove();
      mounted.delete(key);
    }
    for (const [place, [name, key, data]] of parts.entries()) {
      const { holder, piece, lastSent } = mounted.get(key) ?? mount(name, key);
      if (root.children[place] !== holder) root.insertBefore(holder, root.children[place]);
      piece.show(data, seen < lastSent);
    }
  }

  return { show, remove: () => show([], 0) };
}
