// The address bar. The server says what it should read; Back and Forward tell the server.
FGC.address = {
  page: () => ["edit", "learn", "play", "lab"].find((name) => location.pathname.replace(/\/$/, "").endsWith(`/${name}`)) ?? "explore",

  here() {
    const { document, whole } = history.state?.fgc ?? {};
    const id = document ?? new URLSearchParams(location.search).get("kept");
    this.arriving = true;
    return { page: this.page(), shown: location.search.slice(1), whole, document, text: id && FGC.shelf.textOf(id) };
  },

  write({ shown, whole, milestone, document }) {
    const [before, state] = [history.state?.fgc, { fgc: { whole, milestone, document } }];
    const address = `${location.pathname}?${shown}`;
    if (before && before.milestone !== milestone && !this.arriving) history.pushState(state, "", address);
    else if (`?${shown}` !== location.search || before?.whole !== whole || this.arriving) history.replaceState(state, "", address);
    this.arriving = false;
  },
};

addEventListener("popstate", () => FGC.outbox.add({ op: "address", ...FGC.address.here() }));

// Mounted last in each run.
FGC.parts.address = ({ data }) => {
  const { outbox, address } = FGC;
  FGC.shelf.keep(data.shelve);
  if (outbox.seenIn(data) < outbox.count || data.page !== address.page()) return; // a later run will follow
  address.write(data);
  FGC.showValues(document);
  document.body.dataset.busy = false;
};
