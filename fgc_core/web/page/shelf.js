// The documents and lessons kept in this browser. The shelf, in localStorage, is shared by all tabs.
// Each tab also has its own copy of what it has open, and writes over a shelved document only if
// no other tab has.
import { local, session } from "./storage.js";

const SHELVED = "fgc-explorer-shelf-1:"; // + id → an Entry
const OPEN = "fgc-explorer-open-1:"; // + a document's id → {shelved: the entry's id, text}
const RELEASED = "fgc-explorer"; // version 1 kept one graph, in both stores
export const LESSON = "fgc-explorer-lesson-1:"; // + "mine" or "opened" → a lesson's file
const MOST_BUNDLED = 5; // unedited samples and networks; a visitor's own graphs are never dropped
const MOST_IDS = 200;

/**
 * `documents` are the ids under which tabs have had it open, which `?kept=` addresses name.
 * An entry of the release 4d371c4 has `nodes` and `edges` in place of `facts`.
 * @typedef {{id: string, text: string, name: string, time: number, bundled?: boolean, facts?: string,
 *   nodes?: number, edges?: number, documents?: string[]}} Entry
 */
/** @typedef {{id: string, key: string, text: string}} Offered what the server asks to have kept */

export class Shelf {
  /** @type {Record<string, string>} the key of what was last kept under each id */
  kept = {};
  isRefused = false;
  /** @type {string[]} */
  #released = [];

  /** Newest first. @returns {Entry[]} */
  entries() {
    return local
      .keys(SHELVED)
      .map((key) => ({ ...local.read(key), id: key.slice(SHELVED.length) }))
      .filter((entry) => typeof entry.text === "string")
      .sort((a, b) => b.time - a.time);
  }

  /** @param {string} id */
  remove = (id) => local.remove(SHELVED + id);

  /** The latest text of the document with this id. @param {string} id @returns {string | undefined} */
  textOf(id) {
    const isIt = (/** @type {Entry} */ entry) => entry.documents?.includes(id) || entry.id === id;
    return (session.read(OPEN + id) ?? this.entries().find(isIt))?.text;
  }

  hello() {
    this.#released = [...new Set([session, local].flatMap((store) => store.text(RELEASED) ?? []))];
    const lessons = ["mine", "opened"].map((name) => [name, local.text(LESSON + name)]).filter(([, text]) => text);
    return { released: this.#released, latest: this.entries()[0]?.text, lessons: Object.fromEntries(lessons) };
  }

  /** @param {Offered[]} documents @param {Offered[]} lessons */
  keep(documents, lessons) {
    const isFresh = (/** @type {Offered} */ { id, key }) => this.kept[id] !== key;
    const outcomes = [
      ...documents.filter(isFresh).map((offered) => this.#keepDocument(offered)),
      ...lessons.filter(isFresh).map(({ id, text }) => local.writeText(LESSON + id, text)),
    ];
    if (!outcomes.length) return;
    for (const { id, key } of [...documents, ...lessons]) this.kept[id] = key;
    for (const { id } of this.entries().filter((entry) => entry.bundled).slice(MOST_BUNDLED)) this.remove(id);
    this.isRefused = !outcomes.every(Boolean);
    if (this.isRefused || !this.#released.splice(0).length) return;
    for (const store of [session, local]) store.remove(RELEASED);
  }

  /** @param {Offered} offered */
  #keepDocument({ id, key: _, ...fields }) {
    const own = session.read(OPEN + id);
    if (own?.text === fields.text) return true; // as after a reload: another tab's later work stays
    const entries = this.entries();
    const ours = entries.find((entry) => entry.id === own?.shelved && entry.text === own.text);
    const target = ours ?? entries.find((entry) => entry.text === fields.text);
    const shelved = target?.id ?? (entries.some((entry) => entry.id === id) ? `${id}-${Date.now()}` : id);
    const documents = [...new Set([id, ...(target?.documents ?? [])])].slice(0, MOST_IDS);
    const isSaved = local.write(SHELVED + shelved, { ...fields, documents, time: Date.now() });
    // Without the removal, a reload would bring back an older version.
    if (!session.write(OPEN + id, { shelved, text: fields.text })) session.remove(OPEN + id);
    return isSaved;
  }
}
