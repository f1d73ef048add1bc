// The graphs kept in this browser. The shelf, in localStorage, is shared by all tabs. Each tab also
// has its own copy of what it has open, and writes over a shelved graph only if no other tab has.
FGC.shelf = new (class {
  SHELVED = "fgc-explorer-shelf-1:"; // + id → {name, nodes, edges, time, bundled, text}
  OPEN = "fgc-explorer-open-1:"; // + document → {shelved: id, text}
  RELEASED = "fgc-explorer"; // version 1 kept one graph, in both stores
  LESSON = "fgc-explorer-lesson-1:"; // + "mine" or "opened" → a lesson's file
  MOST_BUNDLED = 5; // unedited samples and networks; a visitor's own graphs are never dropped
  kept = {};
  refused = false;

  read = (store, key) => FGC.attempt(() => JSON.parse(store().getItem(key)));
  write = (store, key, value) => FGC.attempt(() => (store().setItem(key, JSON.stringify(value)), true));
  local = () => localStorage;
  session = () => sessionStorage;

  // Newest first.
  entries() {
    return (FGC.attempt(() => Object.keys(localStorage)) ?? [])
      .filter((key) => key.startsWith(this.SHELVED))
      .map((key) => ({ ...this.read(this.local, key), id: key.slice(this.SHELVED.length) }))
      .filter((entry) => typeof entry.text === "string")
      .sort((a, b) => b.time - a.time);
  }

  remove = (id) => FGC.attempt(() => localStorage.removeItem(this.SHELVED + id));

  textOf = (id) => (this.read(this.session, this.OPEN + id) ?? this.read(this.local, this.SHELVED + id))?.text;

  hello() {
    const stores = [this.session, this.local];
    this.released = [...new Set(stores.map((store) => FGC.attempt(() => store().getItem(this.RELEASED))))].filter(Boolean);
    const lessons = ["mine", "opened"].map((name) => [name, FGC.attempt(() => localStorage.getItem(this.LESSON + name))]);
    return { released: this.released, latest: this.entries()[0]?.text, lessons: Object.fromEntries(lessons.filter(([, text]) => text)) };
  }

  keepLessons(lessons) {
    for (const { id, key, text } of lessons.filter((lesson) => this.kept[lesson.id] !== lesson.key)) {
      this.kept[id] = key;
      if (FGC.attempt(() => (localStorage.setItem(this.LESSON + id, text), true))) continue;
      this.refused = true;
      FGC.outbox.flush();
    }
  }

  keep(graphs) {
    const fresh = graphs.filter(({ id, key }) => this.kept[id] !== key);
    if (!fresh.length) return;
    const refused = !fresh.map((graph) => this.keepOne(graph)).every(Boolean);
    for (const { id } of this.entries().filter((entry) => entry.bundled).slice(this.MOST_BUNDLED)) this.remove(id);
    if (!refused && this.released?.length) {
      for (const store of [this.session, this.local]) FGC.attempt(() => store().removeItem(this.RELEASED));
      this.released = [];
    }
    if (refused !== this.refused) {
      this.refused = refused;
      FGC.outbox.flush();
    }
  }

  keepOne({ id, key, ...graph }) {
    this.kept[id] = key;
    const own = this.read(this.session, this.OPEN + id);
    if (own?.text === graph.text) return true; // as after a reload: another tab's later work stays
    const entries = this.entries();
    const ours = entries.find((entry) => entry.id === own?.shelved && entry.text === own.text);
    const target = ours ?? entries.find((entry) => entry.text === graph.text);
    const shelved = target?.id ?? (entries.some((entry) => entry.id === id) ? `${id}-${Date.now()}` : id);
    const saved = this.write(this.local, this.SHELVED + shelved, { ...graph, time: Date.now() });
    if (!this.write(this.session, this.OPEN + id, { shelved, text: graph.text })) {
      FGC.attempt(() => sessionStorage.removeItem(this.OPEN + id)); // or a reload would bring back an older graph
    }
    return saved;
  }
})();

// Tabs share one draft, so each tells its server at once what another has added.
addEventListener("storage", ({ key, newValue }) => {
  if (key === `${FGC.shelf.LESSON}mine` && newValue) FGC.outbox.add({ op: "kept_lesson", name: "mine", text: newValue });
});

// The list under "Open a graph". `data.unkept` are open graphs too large for the browser.
FGC.parts.shelf = function list({ data, parentElement }) {
  const { make, button, shelf } = FGC;
  const root = (parentElement.list ??= make(parentElement, "div", "fgc-shelf"));
  const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
  const when = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
  root.replaceChildren();
  for (const entry of [...data.unkept, ...shelf.entries()]) {
    const row = make(root, "div", "");
    const { document, text, name, nodes, edges, time } = entry;
    const open = button(row, "", "", () => FGC.outbox.add({ op: "open_kept", document, text }));
    make(open, "b", "", name || "Untitled");
    make(open, "span", "", `${counted(nodes, "node")}, ${counted(edges, "edge")}`);
    make(open, "span", "", time ? when(time) : "until this tab closes");
    if (!time) continue;
    const remove = button(row, "Remove", "Take it off the shelf", () => {
      if (remove.textContent === "Remove" && !entry.bundled) return (remove.textContent = "For good?");
      shelf.remove(entry.id);
      list({ data, parentElement });
    });
  }
  if (!root.children.length) make(root, "p", "", "Graphs that you open or draw are kept here, in this browser.");
};
