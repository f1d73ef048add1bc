// The one way from the page to the server: numbered messages, sent again and again until they are
// acknowledged. None is lost or handled twice, however quick the clicks or poor the connection.
FGC.outbox = new (class {
  sender = Math.random().toString(36).slice(2);
  count = 0;
  pending = [];

  constructor() {
    setInterval(() => (this.pending.length || this.asked) && Date.now() - this.sent > 2500 && this.flush(), 500);
  }

  add(message) {
    this.pending.push({ ...message, number: ++this.count });
    document.body.dataset.busy = true;
    if (this.pending.length === 1) this.flush();
    return this.count;
  }

  flush() {
    this.sent = Date.now();
    const hello = this.asked && { answers: this.asked, was: this.visitor, ...FGC.address.here(), ...FGC.shelf.hello() };
    const { kept, refused } = FGC.shelf;
    this.send?.("mail", {
      sender: this.sender, messages: [...this.pending], kept: { ...kept }, refused, at: this.sent, ...(hello && { hello }),
    });
  }

  // The last message that a run of the server had seen.
  seenIn = (data) => data.handled[this.sender] ?? this.count - this.pending.length;

  acknowledge(data) {
    const [before, seen] = [this.pending.length, data.handled[this.sender] ?? 0];
    this.pending = this.pending.filter((message) => message.number > seen);
    if (this.pending.length && this.pending.length < before) this.flush();
  }
})();

// The visitor's id is in storage only between a page's end and its reload, so a duplicated tab
// does not share it.
{
  const KEY = "fgc-explorer-visitor";
  FGC.attempt = (action) => {
    try {
      return action();
    } catch {
      return null; // storage is full or turned off
    }
  };
  FGC.outbox.visitor = FGC.attempt(() => sessionStorage.getItem(KEY));
  FGC.attempt(() => sessionStorage.removeItem(KEY));
  addEventListener("pagehide", () => FGC.attempt(() => sessionStorage.setItem(KEY, FGC.outbox.visitor)));
}

FGC.parts.bridge = ({ data, setStateValue }) => {
  const { outbox } = FGC;
  Object.assign(outbox, { send: setStateValue, asked: data.ask });
  if (data.ask) return outbox.flush();
  outbox.visitor = data.visitor;
  FGC.shelf.keep(data.shelve);
  outbox.acknowledge(data);
};
