// An editable table (ui/edit/sheet.py). Cells are sent as text, and read in Python.
import { button, closest, Listeners, make } from "./dom.js";
import { typing } from "./panel.js";
import { listenForPointing } from "./pointing.js";

/** @typedef {{place: number, cells: string[], waits?: boolean, edge?: number | null, note?: string}} Row `note` is the kind of offer and the user's own id */
/** @typedef {{table: string, columns: string[], states: string[], rows: Row[], count: number}} TableData */
/** @typedef {HTMLInputElement | HTMLSelectElement} Cell */

const NAME_COLUMNS = ["source", "target", "name"];
const [NARROWEST, WIDEST] = [5, 22]; // letters that a column shows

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
  let data = { table: "", columns: [], states: [], rows: [], count: 0 };

  /** @param {Event} event */
  const cellOf = (event) => /** @type {Cell | null} */ (closest(event, "td > :is(input, select)"));
  /** @param {Element} element */
  const lineOf = (element) => /** @type {HTMLTableRowElement} */ (element.closest("tr"));
  /** @param {Element} element */
  const rowOf = (element) => ({ table: data.table, row: Number(lineOf(element).dataset.place) });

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
    const remove = button(line.insertCell(), "✕", "Delete this row", () => send({ op: "delete_row", ...rowOf(remove) }));
    return line;
  }

  /** @param {HTMLTableRowElement} line @param {Row} row */
  function write(line, { place, cells, waits, edge, note }) {
    const isBlank = !cells.length;
    Object.assign(line.dataset, { place, edges: edge ?? "" });
    line.className = waits ? "fgc-waiting" : "";
    line.cells[0].textContent = isBlank ? "+" : `${place + 1}`;
    if (note) make(line.cells[0], "small", "", { textContent: note, title: note });
    for (const [i, column] of data.columns.entries()) {
      const value = cells[i] ?? "";
      const cell = cellFor(line.cells[i + 1], column, value);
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

  /** The row marked + is being filled, so the next one is there before the server answers. @param {Cell} cell */
  function keepBlankLine(cell) {
    if (lineOf(cell) === body.lastElementChild) write(addLine(), { place: rowOf(cell).row + 1, cells: [] });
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
    keepBlankLine(cell);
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
    const line = body.rows[lineOf(cell).sectionRowIndex + (event.key === "ArrowUp" ? -1 : 1)];
    const next = /** @type {Cell} */ (line?.querySelector(`[name=${cell.name}]`) ?? cell);
    cell.blur();
    next.focus();
    if (isText(next)) next.select();
  });

  return {
    show(fresh, isStale) {
      if (isStale) return; // what was typed stays on show until the server has it
      if (`${fresh.columns}` !== `${data.columns}`) body.replaceChildren();
      data = fresh;
      writeHead();
      const rows = [...data.rows, { place: data.count, cells: [] }];
      const active = root.querySelector("input:focus");
      const activePlace = active ? rowOf(active).row : -1;
      const isFilling = active && typing.has(active) && activePlace >= data.count;
      if (isFilling) rows.push({ place: data.count + 1, cells: [] });
      // A line stays with its place, so that the cursor never lands in another row.
      const lines = new Map([...body.rows].map((line) => [Number(line.dataset.place), line]));
      if (active && activePlace > data.count) {
        lines.get(data.count)?.remove();
        lines.delete(activePlace);
        lines.set(data.count, lineOf(active));
      }
      for (const [place, line] of lines) if (!rows.some((row) => row.place === place)) line.remove();
      for (const [i, row] of rows.entries()) {
        const line = lines.get(row.place) ?? addLine();
        if (body.rows[i] !== line) body.insertBefore(line, body.rows[i]);
        write(line, row);
      }
    },
    remove() {
      stopPointing();
      listeners.remove();
      root.remove();
    },
  };
}
