"""A table on the page, a stretch of rows at a time."""

from markupsafe import Markup

from fgc_core.figures._panels.markup import button, go, note, row_of, say, tag
from fgc_core.model.instance import STATES
from fgc_core.ui import text
from fgc_core.ui.edit.entries import unread
from fgc_core.ui.edit.tables import TABLES
from fgc_core.ui.state import session

_STRETCH = 100


def _control(column: str, value: str, row: int) -> Markup:
    label = f"{column} of row {row + 1}"
    if column == "safe" and value in ("", "true", "false"):
        return tag("input", type="checkbox", checked=value == "true", aria_label=label)
    if column == "state" and value in ("", *STATES):
        options = (tag("option", state, selected=state == value) for state in STATES)
        return tag("select", *options, aria_label=label)
    return tag("input", value=value, aria_label=label)


def render(name: str) -> None:
    visitor, table = session.visitor(), TABLES[name]
    graph, waiting = visitor.instance, unread(visitor, name)
    count = table.count(graph)
    faulty = waiting.changed | dict(enumerate(waiting.added, count))
    total = count + len(waiting.added)
    first = min(visitor.place.first_row, max(count - 1, 0)) // _STRETCH * _STRETCH
    rows = [*range(first, min(first + _STRETCH, count)), *range(count, total)[:_STRETCH], total]

    def line(row: int) -> Markup:
        cells = table.cells(graph, row) if row < count else [""] * len(table.columns)
        cells = faulty[row].cells if row in faulty else cells
        send = {"op": "delete_row", "table": name, "row": row}
        delete = tag("button", "✕", send=send, tabindex=-1, aria_label=f"Delete row {row + 1}")
        return tag(
            "tr",
            tag("th", row + 1 if row < total else "+"),
            *(tag("td", _control(*pair, row)) for pair in zip(table.columns, cells, strict=False)),
            tag("td", delete if row < total else None),
            data_row=row,
            css="fgc-unread" if row in faulty else None,
            edges=[row] if name == "edges" and row < count else None,
        )

    head = tag("tr", *(tag("th", column) for column in ("", *table.columns, "")))
    grid = tag("table", tag("thead", head), tag("tbody", *map(line, rows)), data_table=name)
    faults = [faulty[row].fault for row in sorted(faulty)]
    told = " ".join(faults[:2]) + (f" {len(faults) - 2:,} more rows wait." if faults[2:] else "")
    hint = "Type or paste in any cell. The row marked + adds rows."
    pager = row_of(
        button(
            "Earlier", go(first_row=max(first - _STRETCH, 0)), aria_disabled=str(not first).lower()
        ),
        button(
            "Later",
            go(first_row=first + _STRETCH),
            aria_disabled=str(first + _STRETCH >= count).lower(),
        ),
        f"Rows {first + 1:,} to {min(first + _STRETCH, count):,} of {count:,}",
    )
    text.panel(
        name,
        tag("div", grid, css=f"fgc-sheet fgc-sheet-{name}"),
        note(f"{told} The other rows are in the graph.", "bad") if faults else say(hint, "small"),
        pager if count > _STRETCH else None,
    )
