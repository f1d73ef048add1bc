// The address bar. The server says what it should read; Back and Forward tell the server.
FGC.address = {
  push: history.pushState.bind(history),

  page: () => ["edit", "learn", "play", "lab"].find((name) => location.pathname.replace(/\/$/, "").endsWith(`/${name}`)) ?? "explore",

  here() {
    const { document, whole } = history.state?.fgc ?? {};
    const id = document ?? new URLSearchParams(location.search).get("kept");
    this.arriving = true;
    const bare = this.page() === "explore" && !location.search && !/explore\/?$/.test(location.pathname);
    return { page: this.page(), bare, shown: location.search.slice(1), whole, document, text: id && FGC.shelf.textOf(id) };
  },

  write({ shown, whole, milestone, document }) {
    const [before, state] = [history.state?.fgc, { fgc: { whole, milestone, document } }];
    const address = location.pathname + (shown && `?${shown}`);
    if (before && before.milestone !== milestone && !this.arriving) this.push(state, "", address);
    else if (shown !== location.search.slice(1) || before?.whole !== whole || this.arriving) history.replaceState(state, "", address);
    this.arriving = false;
  },
};

// On its way to another page Streamlit first adds this one without its query, which Back would stop at.
history.pushState = (state, title, address) =>
  new URL(address, location).pathname === location.pathname || FGC.address.push(state, title, address);

addEventListener("popstate", () => FGC.outbox.add({ op: "address", ...FGC.address.here() }));

// Mounted last in each run.
FGC.parts.address = ({ data }) => {
  const { outbox, address } = FGC;
  FGC.shelf.keep(data.shelve);
  FGC.shelf.keepLessons(data.lessons);
  document.body.classList.toggle("fgc-presenting", data.presenting);
  if (outbox.seenIn(data) < outbox.count || data.page !== address.page()) return; // a later run will follow
  address.write(data);
  FGC.showValues(document);
  document.body.dataset.busy = false;
};
