// All that the scripts know of Streamlit's own page. streamlit.css is the same for the styles.
// These change between minor versions, which is why pyproject.toml pins one.

/** The path under which the app is served, with its last slash. Behind a proxy only the page can tell. */
export function basePath() {
  const script = /** @type {HTMLScriptElement | null} */ (document.querySelector("script[src*='static/']"));
  base ??= script ? new URL(script.src).pathname.replace(/static\/(?!.*static\/).*/, "") : "/";
  return base;
}
/** @type {string | undefined} */
let base;

/** The two containers of a dialog. @param {HTMLElement} heading */
export function dialogAround(heading) {
  const [box, backdrop] = ["dialog", "backdrop"].map((key) => /** @type {HTMLElement} */ (heading.closest(`.st-key-${key}`)));
  return { box, backdrop };
}

/** All of the app but this element. @param {HTMLElement} element */
export function partsBehind(element) {
  const parts = [];
  for (let part = element; part.parentElement && !part.matches("[data-testid=stAppViewContainer]"); part = part.parentElement) {
    parts.push(...[...part.parentElement.children].filter((other) => other !== part));
  }
  return /** @type {HTMLElement[]} */ (parts);
}

export function isDisconnected() {
  const state = document.querySelector("[data-test-connection-state]")?.getAttribute("data-test-connection-state");
  return Boolean(state) && state !== "CONNECTED";
}

export function isDark() {
  const app = document.querySelector(".stApp");
  return Number(getComputedStyle(app ?? document.body).color.match(/\d+/)?.[0]) > 128;
}

/**
 * On its way to another page Streamlit first adds this one without its query, which Back would stop
 * at. So would an old link that leads on to another page.
 * @param {() => boolean} isArriving
 */
export function skipOwnHistoryEntries(isArriving) {
  const push = history.pushState.bind(history);
  history.pushState = (state, title, address) => {
    if (new URL(address ?? "", location.href).pathname === location.pathname) return;
    if (isArriving()) history.replaceState(state, title, address);
    else push(state, title, address);
  };
}

/** On a phone the sidebar covers the page, and should make way once a choice is made in it. */
export function closeSidebarIfItCovers() {
  const close = document.querySelector("[data-testid=stSidebar][data-collapsed=false] [data-testid=stSidebarCollapseButton] button");
  if (innerWidth < 768 && close instanceof HTMLElement) close.click();
}
