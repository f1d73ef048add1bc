"""The pieces of a panel. Whatever is not already Markup is escaped, so a name stays text."""

import json
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from markupsafe import Markup, escape

from fgc_core.panels.terms import TERMS

_SIGNS = {"info": "", "good": "✓ ", "warning": "⚠ ", "bad": "✕ "}


def join(*parts: object) -> Markup:
    return Markup("").join(escape(part) for part in parts if part is not None)


def tag(name: str, /, *children: object, **attributes: Any) -> Markup:
    """An element. `css` is its class, `send` the message of a click, and `edges` those it lights.

    >>> tag("b", "a < b", css="x", aria_pressed="true", hidden=False)
    Markup('<b class="x" aria-pressed="true">a &lt; b</b>')
    """
    written = [name]
    for key, value in attributes.items():
        if value is None or value is False:
            continue
        if key == "send":
            key, value = "data-send", json.dumps(value, separators=(",", ":"))
        elif key == "edges":
            key, value = "data-edges", " ".join(map(str, value))
        key = "class" if key == "css" else key.replace("_", "-")
        written.append(key if value is True else f'{key}="{escape(value)}"')
    end = "" if name in ("input", "br", "img") else f"{join(*children)}</{name}>"
    return Markup(f"<{' '.join(written)}>{end}")


def term(words: object, name: str) -> Markup:
    """Words that explain themselves, as the term of this name."""
    return tag("dfn", words, tabindex=0, data_tip=TERMS[name])


@cache
def _with_terms(template: str) -> Markup:
    def explained(match: re.Match[str]) -> str:
        return term(Markup(match[1]), match[2] or match[1])

    return Markup(re.sub(r"\[([^]|]+)\|?([^]]*)\]", explained, str(escape(template))))


def prose(template: str, *values: object) -> Markup:
    """Our own words, with a value at each {}. [cut], or [cuts|cut], explains itself."""
    return _with_terms(template).format(*values)


def say(words: object, style: str = "plain") -> Markup:
    """A paragraph: "plain", "small", or "lead" for a heading."""
    return tag("p", words, css=f"fgc-{style}")


def note(words: object, kind: str = "info") -> Markup:
    """A tinted message: "info", "good", "warning" or "bad"."""
    role = "alert" if kind == "bad" else "status"
    return tag("p", _SIGNS[kind], words, css=f"fgc-note fgc-{kind}", role=role)


def figures(values: Mapping[str, object]) -> Markup:
    """A row of large numbers. Their names are our own words, as in `prose`."""
    items = (tag("div", tag("dt", prose(name)), tag("dd", value)) for name, value in values.items())
    return tag("dl", *items, css="fgc-figures")


def button(label: object, send: Mapping[str, Any], primary: bool = False, **more: Any) -> Markup:
    css = "fgc-button fgc-primary" if primary else "fgc-button"
    return tag("button", label, type="button", css=css, send=send, **more)


def to_frame(key: str) -> dict[str, Any]:
    """The message that has the player go to a frame."""
    return {"op": "frame", "key": key}


def frame_range(label: str, keys: Sequence[str], place: int) -> Markup:
    """A bare slider with one frame for each notch."""
    limits = {"min": 0, "max": len(keys) - 1, "value": place}
    return tag(
        "input", type="range", send={"op": "frame", "keys": list(keys)}, aria_label=label, **limits
    )


def frame_slider(label: str, keys: Sequence[str], place: int) -> Markup:
    return tag("label", tag("span", label), frame_range(label, keys, place), css="fgc-slider")


def tabs(sends: Mapping[str, Mapping[str, Any]], current: str) -> Markup:
    """A row of tabs, by their titles."""
    buttons = (
        tag(
            "button",
            title,
            type="button",
            role="tab",
            aria_selected=str(title == current).lower(),
            send=send,
        )
        for title, send in sends.items()
    )
    return tag("div", *buttons, css="fgc-tabs", role="tablist")


def hint(template: str) -> Markup:
    """What a click on the picture does. An offline page leaves it out."""
    return say(prose(template), "small fgc-live")


def app_only(control: Markup) -> Markup:
    """A control that leads to a page of the app. Other hosts leave it out."""
    return tag("span", control, css="fgc-app-only")


def installed_only(control: Markup) -> Markup:
    """A control for work that a browser cannot do. The static site leaves it out."""
    return tag("span", control, css="fgc-installed-only")


def unmarked(panel: Markup) -> Markup:
    """Without its ticks and crosses, for a place where a mark says whether a student was right."""
    written = re.sub(
        r'(class="fgc-note) fgc-(?:good|bad)" role="\w+">[✓✕] ', r'\1 fgc-info">', str(panel)
    )
    return Markup(written)


def text_box(
    label: str, text: str, send: Mapping[str, Any], blank: str = "", disabled: bool = False
) -> Markup:
    """A small box for a number. `blank` is what it shows while it is empty.

    Its text is sent as typed. A browser's own number box would make 45 of 45,000 and of 45k.
    """
    control = tag(
        "input",
        type="text",
        inputmode="decimal",
        autocomplete="off",
        value=text,
        placeholder=blank or None,
        disabled=disabled,
        send=send,
    )
    return tag("label", tag("span", label), control, css="fgc-control")


def number_box(
    label: str, value: float, send: Mapping[str, Any], blank: str = "", disabled: bool = False
) -> Markup:
    """With `blank`, 0 is shown as an empty box that holds those words."""
    shown = "" if blank and not value else f"{value}".removesuffix(".0")
    return text_box(label, shown, send, blank, disabled)


def tick_box(label: str, is_ticked: bool, send: Mapping[str, Any]) -> Markup:
    return tag("label", tag("input", type="checkbox", checked=is_ticked, send=send), " ", label)


def menu(label: str, send: Mapping[str, Any], titles: Mapping[str, str], current: str) -> Markup:
    """A drop-down list of the titles, which sends the key of the one that is picked."""
    items = (
        tag("option", title, value=key, selected=key == current) for key, title in titles.items()
    )
    picker = tag("select", *items, send=send, aria_label=label)
    return tag("label", tag("span", label), picker, css="fgc-control")


def undo_and_redo(past: Sequence[object], future: Sequence[object]) -> Markup:
    """The two buttons, for a history with these steps before and after the present."""
    buttons = [
        button(op.capitalize(), {"op": op}, aria_disabled=str(not steps).lower(), data_repeat=True)
        for op, steps in (("undo", past), ("redo", future))
    ]
    return join(*buttons)


def text_field(label: str, control: Markup) -> Markup:
    return tag("label", tag("span", label), control, css="fgc-control fgc-wide")


def copyable(words: str, label: str) -> Markup:
    """Text in a box, over a button that copies it."""
    copy = tag("button", label, type="button", css="fgc-button", data_copy=True)
    return tag("div", tag("pre", tag("code", words), tabindex=0), copy, css="fgc-copyable")


def folded(title: str, *parts: object) -> Markup:
    """Parts that stay out of sight until their title is clicked."""
    return tag("details", tag("summary", title), *parts, css="fgc-folded")


def row_of(*parts: object) -> Markup:
    return tag("div", *parts, css="fgc-row")


class Line(NamedTuple):
    """A row of a listing."""

    cells: Sequence[object]
    edges: Collection[int] | None = None
    send: Mapping[str, Any] | None = None
    current: bool = False
    css: str | None = None


def listing(
    headings: Iterable[object],
    lines: Iterable[Line],
    total: Line | None = None,
    short: bool = False,
) -> Markup:
    """A table that scrolls, and keeps its current row in sight."""

    def row(line: Line) -> Markup:
        return tag(
            "tr",
            *(tag("td", cell) for cell in line.cells),
            edges=line.edges,
            send=line.send,
            css=line.css,
            tabindex=0 if line.send or line.edges else None,
            aria_current="true" if line.current else None,
        )

    head = tag("thead", tag("tr", *(tag("th", heading) for heading in headings)))
    foot = None if total is None else tag("tfoot", row(total))
    return tag(
        "div",
        tag("table", head, tag("tbody", *map(row, lines)), foot),
        css="fgc-list fgc-short" if short else "fgc-list",
    )
