// The editable tables (edit/sheet.py). Cells go to the server as text, and are read there.
{
  const cellOf = (control) => {
    const cell = control?.closest?.(".fgc-sheet td");
    return cell && { op: "cells", table: cell.closest("table").dataset.table, row: +cell.parentElement.dataset.row, column: cell.cellIndex - 1 };
  };

  addEventListener("input", ({ target }) => cellOf(target) && (target.typing = true));
  addEventListener("change", ({ target }) => {
    if (!cellOf(target)) return;
    target.typing = false;
    FGC.outbox.add({ ...cellOf(target), value: target.type === "checkbox" ? target.checked : target.value });
  });

  addEventListener("paste", (event) => {
    const [control, pasted] = [document.activeElement, event.clipboardData.getData("text")];
    const cell = cellOf(control);
    const several = /[\t\n]/.test(pasted.trim()) || (cell?.column === 0 && /[,;].*[,;]/.test(pasted));
    if (!cell || (control.type === "text" && !several)) return;
    event.preventDefault();
    control.typing = false;
    FGC.outbox.add({ ...cell, pasted });
  });

  addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (!cellOf(target)) return;
    if (key === "Escape" && target.type === "text") [target.value, target.typing] = [target.defaultValue, false];
    const way = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[key];
    if (!way || target.options) return;
    event.preventDefault();
    const cell = target.closest("td");
    const row = cell.parentElement[way > 0 ? "nextElementSibling" : "previousElementSibling"];
    const next = row?.cells[cell.cellIndex].firstElementChild ?? target;
    target.blur();
    next.focus();
    next.select?.();
  });
}
