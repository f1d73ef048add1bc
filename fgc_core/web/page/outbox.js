// The one way from the page to the server: numbered messages, sent again and again until they are
// acknowledged. None is lost or handled twice, however quick the clicks or poor the connection.
// Edits that wait are also written to storage, where the next load of the page finds them.
import { local } from "./storage.js";

const UNSENT = "fgc-explorer-unsent-1:"; // + sender → {sender, messages, page, document, text, time, closed}
const RESEND_MILLISECONDS = 2500;
const ABANDONED_MILLISECONDS = 150_000; // a hidden tab may be woken only once a minute
const NO_EDITS = ["address", "dialog", "download", "downloaded", "form", "frame", "pasted", "reading", "upload", "open_kept", "kept_lesson"];

/** @typedef {{handled: Record<string, number>}} Answer the last message from each sender that a run had handled */

export class Outbox {
  sender = Math.random().toString(36).slice(2);
  count = 0;
  /** @type {(Message & {number: number})[]} */
  pending = [];
  /** When the oldest pending message was added, or the last one before it acknowledged. */
  waitingSince = 0;
  #sentAt = 0;
  /** @type {string[]} keys of other loads' edits that the hello carries */
  #adopted = [];

  /**
   * @param {(messages: object) => void} post
   * @param {() => {page: string, document?: string, text?: string}} context what the pending edits were made on
   */
  constructor(post, context) {
    this.post = post;
    this.context = context;
  }

  /** @param {Message} message */
  add(message) {
    this.pending.push({ ...message, number: ++this.count });
    document.body.dataset.busy = "true";
    this.store();
    if (this.pending.length > 1) return;
    this.waitingSince = Date.now();
    this.flush();
  }

  flush() {
    this.#sentAt = Date.now();
    this.post({ sender: this.sender, messages: [...this.pending], at: this.#sentAt });
  }

  resendIfLate() {
    if (Date.now() - this.#sentAt < RESEND_MILLISECONDS) return;
    this.flush();
    this.store();
  }

  /** The number of the last message that this answer had seen. @param {Answer} answer */
  seenIn = (answer) => answer.handled[this.sender] ?? this.count - this.pending.length;

  /** @param {Answer} answer */
  acknowledge(answer) {
    for (const key of this.#adopted.splice(0)) local.remove(key);
    const [before, seen] = [this.pending.length, answer.handled[this.sender] ?? 0];
    this.pending = this.pending.filter((message) => message.number > seen);
    if (this.pending.length === before) return;
    this.waitingSince = Date.now();
    this.store();
    if (this.pending.length) this.flush();
  }

  store(closed = false) {
    const messages = this.pending.filter(({ op }) => !NO_EDITS.includes(op));
    if (!messages.length) local.remove(UNSENT + this.sender);
    else local.write(UNSENT + this.sender, { sender: this.sender, messages, ...this.context(), time: Date.now(), closed });
  }

  /** The edits of pages that were closed before the server had them. */
  unsent() {
    const isLeft = (/** @type {{sender: string, text?: string, closed: boolean, time: number} | null} */ mail) =>
      mail?.text && mail.sender !== this.sender && (mail.closed || Date.now() - mail.time > ABANDONED_MILLISECONDS);
    this.#adopted = local.keys(UNSENT).filter((key) => isLeft(local.read(key)));
    return this.#adopted.map(local.read).sort((a, b) => a.time - b.time);
  }
}
