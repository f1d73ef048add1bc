"""A file before it is opened: its first rows under their roles, any question, and a picture."""

from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from fgc_core.figures import looks
from fgc_core.figures.looks import Look
from fgc_core.figures.svg import data_url, to_svg
from fgc_core.formats import registry
from fgc_core.formats.options import READ_OPTIONS, label
from fgc_core.formats.questions import Advice, Question, as_label, value_label, worded
from fgc_core.formats.upload import ENDS, KEPT, Column, Preview, Upload, length_for
from fgc_core.model.instance import Instance
from fgc_core.panels.markup import button, join, note, row_of, say, tag

Send = Mapping[str, Any]
_EDGE_ROLES = {
    KEPT: "Kept as it is",
    "source": "One end",
    "target": "Other end",
    "cost": "Cost",
    "rate": "Cost per length",
    "safe": "Safe or unsafe",
    "state": "Built or forbidden",
    "count": "Number of edges",
}
_NODE_ROLES = {
    KEPT: "Kept as it is",
    "node_id": "Name in the edges",
    "node_x": "x or longitude",
    "node_y": "y or latitude",
}
_ROLES_BY_HEADING = {"length": "Length", "built": "Built", "forbidden": "Forbidden"}
STATE_TITLES = {
    "open": "For sale",
    "built": "Built already, so free",
    "forbidden": "Cannot be used",
}
_TABLE_SETTINGS = ("header", "delimiter")
_SETTINGS = ("decimal", "directed", "match_case", "geographic", "encoding", "format")
_MOST_COLUMNS, _MOST_BUTTONS, _MOST_DRAWN = 60, 8, 1_000


def panel(upload: Upload, send: Send) -> Markup:
    """Each control sends `send`, with more keys that `changed` reads."""
    seen = upload.preview
    rows = join(
        _table(seen.columns, _edge_roles(seen), send),
        _words(seen, send),
        _nodes(upload, send),
    )
    picture = None
    if isinstance(seen.outcome, Instance) and seen.outcome.num_edges <= _MOST_DRAWN:
        picture = tag("div", thumbnail(seen.outcome), css="fgc-thumbnail")
    return join(
        question(upload, send),
        tag("div", tag("div", rows), picture, css="fgc-upload"),
        _settings(upload, send),
    )


def changed(upload: Upload, message: Mapping[str, Any]) -> Upload:
    """The upload after a message from one of the panel's controls."""
    if "column" in message:
        return upload.with_role(message["column"], message["value"], message["of_nodes"])
    if "word" in message:
        return upload.with_state(message["word"], message["value"])
    if "setting" in message:
        choices = {str(choice): choice for choice in _choices(upload.preview, message["setting"])}
        return upload.with_options({message["setting"]: choices.get(message["value"])})
    return upload.with_options(message["options"])


def thumbnail(instance: Instance) -> Markup:
    """A small picture for either theme. The style sheet shows one of the two."""
    look, pictures = looks.highlighted(instance, Look(label_with="none")), []
    for theme in ("light", "dark"):
        svg = to_svg(instance, look, dark=theme == "dark", width=300, legend=False)
        pictures.append(tag("img", src=data_url(svg), alt="", css=f"fgc-on-{theme}"))
    return join(*pictures)


def notices(instance: Instance) -> tuple[str, ...]:
    """The instance's notices. Above its rows, those need not name the options for columns."""
    return tuple(map(_without_column_options, instance.notices))


def _without_column_options(notice: str) -> str:
    roles = {*_EDGE_ROLES, *_NODE_ROLES}
    if isinstance(notice, Advice) and all(answer.option in roles for answer in notice.answers):
        return notice.evidence
    return worded(notice, as_label)


def question(upload: Upload, send: Send) -> Markup | None:
    """Why the file cannot be opened yet, over a button for each answer."""
    fault = upload.preview.outcome
    if isinstance(fault, Instance):
        return None
    if "" in upload.preview.state_words.values():
        return note("Choose below what each word in the column of states means.", "warning")
    if not isinstance(fault, Question):
        return note(str(fault), "bad")
    words, buttons = fault.evidence, []
    for answer in fault.answers:
        if answer.together_with or len(answer.values) > _MOST_BUTTONS:
            words += " Choose the columns in the menus above them."
            continue
        for value in answer.values:
            options = {answer.option: value}
            buttons.append(button(answer.label(value), {**send, "options": options}))
    return note(words, "warning") + row_of(*buttons)


def _menu(name: str, titles: Mapping[str, str], current: str, send: Send) -> Markup:
    items = (tag("option", t, value=key, selected=key == current) for key, t in titles.items())
    return tag("select", *items, send=send, aria_label=name, disabled=len(titles) < 2)


def _edge_roles(seen: Preview) -> list[dict[str, str]]:
    """The roles on offer for each column."""
    offers = []
    for column in seen.columns:
        roles = dict(_EDGE_ROLES)
        if length_for(seen.columns, column.name) is None:
            del roles["rate"]
        if column.role in ENDS:  # it keeps that role until another column is given it
            roles = {end: roles[end] for end in ENDS if seen.is_table or end == column.role}
        elif not seen.is_table:
            roles = {role: title for role, title in roles.items() if role not in ENDS}
        if column.role == "length":
            roles = {"length": "Length"} | {k: v for k, v in roles.items() if k != KEPT}
        elif column.role in _ROLES_BY_HEADING:
            roles = {column.role: _ROLES_BY_HEADING[column.role]}
        offers.append(roles)
    return offers


def _table(
    columns: list[Column], offers: list[dict[str, str]], send: Send, of_nodes: bool = False
) -> Markup | None:
    if not columns:
        return None
    shown, menus = columns[:_MOST_COLUMNS], []
    for column, roles in zip(shown, offers, strict=False):
        message = {**send, "column": column.name, "of_nodes": of_nodes}
        menu = _menu(f"Role of {column.name}", roles, column.role, message)
        menus.append(tag("th", menu, css=None if column.role == KEPT else "fgc-in-use"))
    head = tag("tr", *menus) + tag("tr", *(tag("th", column.name[:40]) for column in shown))
    rows = zip(*(column.cells for column in shown), strict=True)
    body = (tag("tr", *(tag("td", cell[:40]) for cell in row)) for row in rows)
    table = tag("div", tag("table", tag("thead", head), tag("tbody", *body)), css="fgc-columns")
    if more := len(columns) - len(shown):
        return table + say(f"{more:,} more columns are not shown.", "small")
    return table


def _nodes(upload: Upload, send: Send) -> Markup | None:
    """A table of nodes is in sight. A graph file's attributes of nodes are one click away."""
    columns, outcome = upload.preview.node_columns, upload.preview.outcome
    table = _table(columns, [_NODE_ROLES] * len(columns), send, of_nodes=True)
    if table is None:
        return None
    is_asked = isinstance(outcome, Question) and outcome.option in _NODE_ROLES
    is_open = upload.preview.is_table or upload.nodes is not None or is_asked
    return tag("details", tag("summary", "The nodes"), table, open=is_open)


def _words(seen: Preview, send: Send) -> Markup | None:
    """A menu for each word in the column of states, unless they are our own three."""
    if seen.state_words.keys() <= {"", *STATE_TITLES}:
        return None
    menus = []
    for word, state in seen.state_words.items():
        titles = STATE_TITLES if state else {"": "Choose…", **STATE_TITLES}
        name = f"“{word[:40]}” means" if word else "A blank means"
        menu = _menu(name, titles, state, {**send, "word": word})
        menus.append(tag("label", tag("span", name), menu, css="fgc-control"))
    return row_of(*menus)


def _choices(seen: Preview, option: str) -> tuple[Any, ...]:
    by_file = {"format": tuple(registry.FORMATS), "sheet": tuple(seen.sheets)}
    return by_file.get(option, READ_OPTIONS[option].choices)


def _settings(upload: Upload, send: Send) -> Markup:
    """The options that name no column, and a way back from every choice."""
    seen, menus = upload.preview, []
    names = [*(["sheet"] if seen.sheets[1:] else []), *_TABLE_SETTINGS, *_SETTINGS]
    for name in names:
        titles = {"": "automatic"} | {str(c): value_label(c) for c in _choices(seen, name)}
        current = str(upload.options.get(name, ""))
        menu = _menu(label(name), titles, current, {**send, "setting": name})
        about = f"Set {READ_OPTIONS[name].help}."
        menus.append(tag("label", tag("span", label(name)), menu, css="fgc-control", title=about))
    forget = None
    if upload.options or upload.states:
        cleared = dict.fromkeys(READ_OPTIONS)
        forget = button("Forget my choices", {**send, "options": cleared})
    return row_of(tag("details", tag("summary", "More settings"), row_of(*menus)), forget)
