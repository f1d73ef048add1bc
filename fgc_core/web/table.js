// An editable table (screens/editor/sheet.py). Cells are sent as text, and read in Python.
// A line of the table stands for one identity, so a message means the same row however late it comes.
import { button, closest, freshIdentity, Listeners, make } from "./dom.js";
import { typing } from "./panel.js";
import { listenForPointing } from "./pointing.js";

/**
 * @typedef {object} Row
 * @property {number} id the identity of its edge or node
 * @property {number} place from 0
 * @property {string[]} cells none in the row marked +
 * @property {boolean} is_new whether it is not in the graph yet
 * @property {boolean} [is_spare] off the page, and hidden until the cursor comes next to it
 * @property {boolean} [waits]
 * @property {number} [edge] its index
 * @property {string} [note] the kind of offer, and the user's own id
 */
/** @typedef {{table: string, columns: string[], states: string[], rows: Row[], count: number, page: [number, number]}} TableData */
/** @typedef {HTMLInputElement | HTMLSelectElement} Cell */

const NAME_COLUMNS = ["source", "target", "name"];
const [NARROWEST, WIDEST] = [5, 22]; // letters that a column shows
const ROWS_ABOVE_CURSOR = 50; // on the page that is asked for when the cursor leaves one

/** @param {Cell} cell @returns {cell is HTMLInputElement} */
const isText = (cell) => cell.type === "text";

/** @param {HTMLElement} parent @param {Send} send @returns {Piece<TableData>} */
export function mountTable(parent, send) {
  const root = make(parent, "div", "fgc-sheet");
  const table = make(root, "table");
  const [head, body] = [table.createTHead(), table.createTBody()];
  const listeners = new Listeners();
  const stopPointing = listenForPointing(root, listeners);
  /** @type {TableData} */
  let data = { table: "", columns: [], states: [], rows: [], count: 0, page: [0, 0] };
  let isPageAsked = false;

  /** @param {Event} event */
  const cellOf = (event) => /** @type {Cell | null} */ (closest(event, "td > :is(input, select)"));
  /** @param {Element} element */
  const lineOf = (element) => /** @type {HTMLTableRowElement} */ (element.closest("tr"));
  /** @param {Element} element */
  const placeOf = (element) => Number(lineOf(element).dataset.place);
  /** @param {Element} element */
  const idOf = (element) => Number(lineOf(element).dataset.id);
  /** How a message names the element's row. @param {Element} element */
  const rowOf = (element) => ({ table: data.table, id: idOf(element), is_new: lineOf(element).dataset.isNew === "true" });
  /** @param {number} place @param {number} [id] @returns {Row} */
  const blankRow = (place, id = freshIdentity()) => ({ id, place, cells: [], is_new: true });

  /** @param {HTMLElement} holder @param {string} column @param {string} value */
  function cellFor(holder, column, value) {
    let kind = "text";
    if (column === "safe" && ["", "true", "false"].includes(value)) kind = "checkbox";
    if (column === "state" && ["", ...data.states].includes(value)) kind = "select-one";
    const present = /** @type {Cell | null} */ (holder.firstElementChild);
    if (present?.type === kind) return present;
    holder.replaceChildren();
    if (kind !== "select-one") return make(holder, "input", "", { type: kind, name: column, autocomplete: "off" });
    const menu = make(holder, "select", "", { name: column });
    for (const state of data.states) make(menu, "option", "", { textContent: state });
    return menu;
  }

  function addLine() {
    const line = body.insertRow();
    make(line, "th");
    for (const _ of data.columns) line.insertCell();
    const remove = button(line.insertCell(), "✕", "Delete this row", () => {
      send({ op: "delete_row", ...rowOf(remove) });
      line.remove();
    });
    return line;
  }

  /** @param {HTMLTableRowElement} line @param {Row} row */
  function write(line, { id, place, cells, is_new, is_spare, waits, edge, note }) {
    const isBlank = !cells.length;
    Object.assign(line.dataset, { id, place, isNew: is_new, edges: edge ?? "" });
    line.hidden = Boolean(is_spare);
    line.className = waits ? "fgc-waiting" : "";
    line.cells[0].textContent = isBlank ? "+" : `${place + 1}`;
    if (note) make(line.cells[0], "small", "", { textContent: note, title: note });
    for (const [i, column] of data.columns.entries()) {
      const value = cells[i] ?? "";
      const hadFocus = line.cells[i + 1].matches(":focus-within");
      const cell = cellFor(line.cells[i + 1], column, value);
      if (hadFocus) cell.focus({ preventScroll: true }); // a red tag that is mended becomes a tick box
      cell.ariaLabel = `${column} of row ${place + 1}`;
      if (cell instanceof HTMLSelectElement) cell.value = value || data.states[0];
      else if (cell.type === "checkbox") cell.checked = value === "true";
      else if (!typing.has(cell)) {
        cell.defaultValue = cell.title = value;
        if (cell.value !== value) cell.value = value;
      }
    }
    const remove = /** @type {HTMLButtonElement} */ (line.querySelector("button"));
    Object.assign(remove, { ariaLabel: `Delete row ${place + 1}`, hidden: isBlank });
  }

  /**
   * The row marked + is being filled. It becomes a row like any other, over a new +, without
   * waiting for the server, so that Tab and Enter always lead to the same places.
   * @param {Element} cell
   */
  function startRow(cell) {
    const line = lineOf(cell);
    if (line === body.lastElementChild) write(addLine(), blankRow(placeOf(cell) + 1));
    if (line.cells[0].textContent === "+") line.cells[0].textContent = `${placeOf(cell) + 1}`;
    /** @type {HTMLButtonElement} */ (line.querySelector("button")).hidden = false;
  }

  /** The line that is `step` under this one, unless rows in between were not sent. @param {Element} element @param {1 | -1} step */
  function neighbour(element, step) {
    const line = lineOf(element);
    const other = body.rows[line.sectionRowIndex + step];
    const lower = step > 0 ? other : line;
    return lower?.dataset.isAfterUnsent === "true" ? undefined : other;
  }

  /** Show the rows next to the cursor, and turn the page if it has left it. @param {Element} cell */
  function followCursor(cell) {
    for (const line of [neighbour(cell, -1), neighbour(cell, 1)]) if (line) line.hidden = false;
    const [first, end] = data.page;
    const isOffPage = placeOf(cell) < first || (placeOf(cell) >= end && end < data.count);
    if (!isOffPage || isPageAsked) return;
    isPageAsked = true;
    send({ op: "choose", field: "first_row", value: Math.max(0, placeOf(cell) - ROWS_ABOVE_CURSOR) });
  }

  /** The rows to show: the server's, any new one that is being typed in, and the one marked +. @param {Element | null} active */
  function rowsToShow(active) {
    const isUnknown = active && rowOf(active).is_new && !data.rows.some((row) => row.id === idOf(active));
    if (!isUnknown) {
      const last = body.lastElementChild;
      const isUnused = last && !data.rows.some((row) => row.id === idOf(last));
      return [...data.rows, blankRow(data.count, isUnused ? idOf(last) : undefined)];
    }
    const rows = [...data.rows, blankRow(data.count, idOf(active))];
    return typing.has(active) ? [...rows, blankRow(data.count + 1)] : rows;
  }

  /** Lines are kept, so that the cursor stays in its row. @param {Row[]} rows */
  function writeRows(rows) {
    const wanted = new Set(rows.map((row) => row.id));
    const lines = new Map([...body.rows].map((line) => [idOf(line), line]));
    for (const [id, line] of lines) if (!wanted.has(id)) line.remove();
    let lastShown = data.page[0] - 1;
    for (const [i, row] of rows.entries()) {
      const line = lines.get(row.id) ?? addLine();
      if (body.rows[i] !== line) body.insertBefore(line, body.rows[i]);
      write(line, row);
      line.dataset.isAfterUnsent = `${i > 0 && row.place > rows[i - 1].place + 1}`;
      if (row.is_spare) continue;
      line.classList.toggle("fgc-after-gap", row.place > lastShown + 1);
      lastShown = row.place;
    }
  }

  function writeHead() {
    head.replaceChildren();
    const line = head.insertRow();
    make(line, "th");
    for (const [i, column] of data.columns.entries()) {
      const letters = Math.max(NARROWEST, ...data.rows.map((row) => row.cells[i].length));
      const isName = NAME_COLUMNS.includes(column); // digits are wider than letters
      const cell = make(line, "th", isName ? "fgc-names" : "", { textContent: column });
      if (!["safe", "state"].includes(column)) cell.style.minWidth = `${(isName ? 0.85 : 1) * Math.min(letters, WIDEST) + 1.5}ch`;
    }
    make(line, "th");
  }

  listeners.add(root, "input", (event) => {
    const cell = cellOf(event);
    if (!cell) return;
    typing.add(cell);
    startRow(cell);
  });
  listeners.add(root, "change", (event) => {
    const cell = cellOf(event);
    if (!cell || (isText(cell) && !typing.has(cell))) return;
    typing.delete(cell);
    if (isText(cell)) cell.defaultValue = cell.value;
    const value = "checked" in cell && cell.type === "checkbox" ? cell.checked : cell.value;
    send({ op: "cell", ...rowOf(cell), column: cell.name, value });
  });
  // As in a spreadsheet, typing after the first click replaces the value. A second click places the caret.
  listeners.add(root, "mousedown", (event) => {
    const cell = cellOf(event);
    if (!cell || !isText(cell) || cell === document.activeElement || event.button) return;
    event.preventDefault();
    cell.focus();
    cell.select();
  });
  listeners.add(root, "focusin", (event) => followCursor(/** @type {Element} */ (event.target)));
  listeners.add(root, "focusout", (event) => typing.delete(/** @type {Element} */ (event.target)));
  listeners.add(root, "paste", (event) => {
    const [cell, text] = [cellOf(event), event.clipboardData?.getData("text") ?? ""];
    if (!cell) return;
    if (isText(cell) && !/[\t\n]/.test(text.replace(/\r?\n$/, ""))) {
      const replacesAll = (cell.selectionEnd ?? 0) - (cell.selectionStart ?? 0) === cell.value.length;
      if (!(replacesAll && cell.name === data.columns[0] && /[,;]/.test(text))) return; // plain typing
    }
    event.preventDefault();
    typing.delete(cell);
    startRow(cell);
    send({ op: "paste", ...rowOf(cell), column: cell.name, text });
  });
  listeners.add(root, "keydown", (event) => {
    const cell = cellOf(event);
    if (!cell || cell instanceof HTMLSelectElement) return;
    const isUndo = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z";
    if (typing.has(cell) && (isUndo || event.key === "Escape")) {
      event.preventDefault();
      typing.delete(cell);
      cell.value = cell.defaultValue;
    }
    if (!["Enter", "ArrowDown", "ArrowUp"].includes(event.key)) return;
    event.preventDefault();
    const line = neighbour(cell, event.key === "ArrowUp" ? -1 : 1);
    const next = /** @type {Cell} */ (line?.querySelector(`[name=${cell.name}]`) ?? cell);
    cell.blur();
    next.focus();
    if (isText(next)) next.select();
  });

  return {
    show(fresh, isStale) {
      if (isStale) return; // what was typed stays on show until the server has it
      if (`${fresh.columns}` !== `${data.columns}`) body.replaceChildren();
      const active = body.querySelector(":focus");
      const topBefore = active?.getBoundingClientRect().top ?? 0;
      const isTurned = fresh.page[0] !== data.page[0];
      [data, isPageAsked] = [fresh, false];
      writeHead();
      writeRows(rowsToShow(active));
      if (!active?.isConnected) {
        if (isTurned) root.scrollTop = 0;
        return;
      }
      if (typing.has(active)) startRow(active);
      lineOf(active).hidden = false;
      followCursor(active);
      root.scrollTop += active.getBoundingClientRect().top - topBefore;
    },
    remove() {
      stopPointing();
      listeners.remove();
      root.remove();
    },
  };
}
