// A screen, and the player that steps through its frames (screens/frames.py). It shows any frame
// that it already has at once, and tells its host, which may answer with more.
import { mountCanvas } from "./canvas/canvas.js";
import { button, hostOf, Listeners, make, repeating } from "./dom.js";
import { mountPanel } from "./panel.js";
import { mountTable } from "./table.js";

const LEAST_PIXELS = 13;
const MOST_FRAMES = 400; // kept, where the host can send them again

/** A frame's pictures, with their nodes and edges taken from the pool. @param {Frame} frame @param {string[]} pool @returns {Picture[]} */
export function picturesOf(frame, pool) {
  const items = (/** @type {unknown[]} */ places) => places.map((place) => JSON.parse(pool[Number(place)]));
  return frame.pictures.map(({ scene, ...rest }) => ({
    ...rest,
    scene: { ...scene, nodes: items(scene.nodes), edges: items(scene.edges) },
  }));
}

/** The first of the frames is the one to show. @param {HTMLElement} parent @param {Send} send @returns {Piece<Frames>} */
export function mountPlayer(parent, send) {
  const outer = make(parent, "div", "fgc-player");
  const root = make(outer, "div", "fgc-screen");
  const listeners = new Listeners();
  /** @type {Map<string, {frame: Frame, pool: string[]}>} */
  const known = new Map();
  /** @type {Piece<Picture>[]} */
  const canvases = [];
  /** @type {("back" | "next")[]} presses that wait for a frame */
  const owed = [];
  /** @type {Frame | undefined} */
  let frame;
  /** @type {string | undefined} the key of the frame that was asked for, and is not here yet */
  let awaited;
  let version = "";
  let isComplete = false;
  let isPlaying = false;
  let timer = 0;

  /** @type {Send} */
  function sendFromScreen(message) {
    setPlaying(false);
    owed.length = 0;
    if (message.op !== "frame") send(message);
    else goTo(Array.isArray(message.keys) ? keyOfNotch(message.keys, Number(message.value)) : `${message.key}`);
  }

  /** Where no more frames can come, a slider goes to the nearest notch that has one. @param {string[]} keys @param {number} notch */
  function keyOfNotch(keys, notch) {
    const notches = [...keys.keys()].filter((i) => !isComplete || known.has(keys[i]));
    return keys[notches.sort((a, b) => Math.abs(a - notch) - Math.abs(b - notch))[0]];
  }

  const head = mountPanel(make(root, "div", "fgc-head"), sendFromScreen);
  const pictures = make(root, "div", "fgc-pictures");
  const aside = make(root, "div", "fgc-aside");
  const bar = make(aside, "div", "fgc-row fgc-stepper");
  const chart = mountPanel(make(aside, "div", "fgc-scrubber"), sendFromScreen);
  const words = make(aside, "div", "fgc-words");
  const panel = mountPanel(words, sendFromScreen);
  const sheet = make(aside, "div", "fgc-table");
  const table = mountTable(sheet, sendFromScreen);
  const underTable = mountPanel(sheet, sendFromScreen);
  const back = repeating(button(bar, "← Back", "", () => press("back")));
  const next = repeating(button(bar, "", "", () => press("next")));
  const play = button(bar, "Play", "", togglePlay);
  const count = make(bar, "span", "fgc-count");
  back.className = play.className = "fgc-button";
  next.className = "fgc-button fgc-primary";
  back.dataset.keys = "ArrowLeft PageUp";
  next.dataset.keys = "ArrowRight PageDown Space";

  /** @param {"back" | "next"} way */
  function press(way) {
    setPlaying(false);
    if (awaited) owed.push(way);
    else goTo(frame?.[way]);
  }

  /** @param {boolean} playing */
  function setPlaying(playing) {
    isPlaying = playing && Boolean(frame?.play);
    play.textContent = isPlaying ? "Pause" : "Play";
    clearTimeout(timer);
    if (isPlaying && !awaited) timer = setTimeout(() => goTo(frame?.play), 1000 * (frame?.seconds ?? 1));
  }

  function togglePlay() {
    if (isPlaying) return setPlaying(false);
    isPlaying = true;
    goTo(frame?.play ?? frame?.replay);
  }

  /** @param {string | undefined} key */
  function goTo(key) {
    if (key === undefined || (isComplete && !known.has(key))) return;
    send({ op: "frame", key });
    awaited = key;
    if (known.has(key)) arrive(key);
  }

  /** @param {string} key */
  function arrive(key, isStale = false) {
    const found = known.get(key);
    if (!found) return;
    const isMove = key !== frame?.key;
    [frame, awaited] = [found.frame, undefined];
    const drawn = picturesOf(frame, found.pool);
    for (const canvas of canvases.splice(drawn.length)) canvas.remove();
    for (const [i, picture] of drawn.entries()) {
      canvases[i] ??= mountCanvas(pictures, sendFromScreen);
      canvases[i].show(picture, isStale);
    }
    root.dataset.pictures = `${drawn.length}`;
    head.show({ html: frame.head }, isStale);
    chart.show({ html: frame.chart }, isStale);
    panel.show({ html: frame.panel }, isStale);
    sheet.hidden = !frame.table;
    root.classList.toggle("fgc-editor", drawn.length > 0 && frame.key.startsWith("edit?"));
    if (frame.table) table.show(frame.table.data, isStale);
    underTable.show({ html: frame.table?.under ?? "" }, isStale);
    if (isComplete) disableWhatNeedsAHost();
    bar.hidden = !frame.back && !frame.next;
    back.hidden = !frame.back && !frame.count;
    next.hidden = !frame.next && !frame.count;
    play.hidden = !frame.play && !frame.replay;
    back.ariaDisabled = `${!frame.back}`;
    next.ariaDisabled = `${!frame.next}`;
    next.textContent = frame.next_label;
    count.textContent = frame.count;
    fitWords();
    if (isMove) {
      words.scrollTop = 0;
      setPlaying(isPlaying);
    }
    while (owed.length && !awaited) goTo(frame[/** @type {"back" | "next"} */ (owed.shift())]);
  }

  /** Words that would run off the screen are made smaller, down to a size that can still be read. */
  function fitWords() {
    const { style } = /** @type {HTMLElement} */ (words.firstElementChild);
    const least = LEAST_PIXELS / Number.parseFloat(getComputedStyle(words).fontSize);
    style.zoom = "1";
    for (let zoom = 0.95; zoom >= least && words.scrollHeight > words.clientHeight + 1; zoom -= 0.05) style.zoom = `${zoom}`;
  }

  function disableWhatNeedsAHost() {
    for (const element of /** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll("[data-send]"))) {
      const { op, key, keys = [key] } = JSON.parse(element.dataset.send ?? "");
      const reached = keys.filter((/** @type {string} */ each) => known.has(each)).length;
      const isInert = op !== "frame" || reached < Math.min(keys.length, 2);
      element.classList.toggle("fgc-inert", isInert);
      if (isInert) for (const name of ["data-send", "data-keys", "tabindex"]) element.removeAttribute(name);
      element.toggleAttribute("disabled", isInert);
    }
  }

  const observer = new ResizeObserver(fitWords);
  observer.observe(aside);
  listeners.add(hostOf(parent), "fgc-pause", () => setPlaying(false));

  return {
    show(data, isStale) {
      if (data.version !== version) known.clear();
      [version, isComplete] = [data.version, Boolean(data.is_complete)];
      root.classList.toggle("fgc-offline", isComplete);
      for (const sent of data.frames) {
        known.delete(sent.key);
        known.set(sent.key, { frame: sent, pool: data.pool });
      }
      for (const key of isComplete ? [] : [...known.keys()].slice(0, -MOST_FRAMES)) known.delete(key);
      if (!isStale || !frame) arrive(data.frames[0].key);
      else if (awaited) arrive(awaited, true);
    },
    remove() {
      clearTimeout(timer);
      listeners.remove();
      for (const piece of [head, chart, panel, table, underTable, ...canvases]) piece.remove();
      observer.disconnect();
      outer.remove();
    },
  };
}
