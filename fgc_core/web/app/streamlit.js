// All that the scripts know of Streamlit's own page. streamlit.css is the same for the styles.
// These change between minor versions, which is why pyproject.toml pins one.

export const STEP_BUTTONS = "[data-testid^=stNumberInputStep]";
export const LONGEST_PASTE = 5_000_000; // characters; the connection is dropped on a message of 25 MB

/** The path under which the app is served, with its last slash. Behind a proxy only the page can tell. */
export function basePath() {
  const script = /** @type {HTMLScriptElement | null} */ (document.querySelector("script[src*='static/']"));
  base ??= script ? new URL(script.src).pathname.replace(/static\/(?!.*static\/).*/, "") : "/";
  return base;
}
/** @type {string | undefined} */
let base;

export const openDialog = () => document.querySelector("[role=dialog]");

/**
 * Streamlit's own word that a dialog was closed is lost if a run starts just then, and it takes Esc
 * only while it has the focus. So the server is told as well.
 * @param {() => void} tell
 */
export function onDialogClosed(tell) {
  addEventListener("keydown", (event) => {
    if (event.key === "Escape" && openDialog() && !document.querySelector("[role=listbox]")) tell();
  }, true);
  addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("[role=dialog] [aria-label=Close]")) tell();
  }, true);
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
  const close = document.querySelector("[data-testid=stSidebar][aria-expanded=true] [data-testid=stSidebarCollapseButton] button");
  if (innerWidth < 768 && close instanceof HTMLElement) close.click();
}
