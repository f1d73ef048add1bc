"""The dialog that exports what is on screen, with a preview."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from markupsafe import Markup

from fgc_core.figures import listings, panes, to_pyvis
from fgc_core.figures.svg import data_url
from fgc_core.formats.writing import WRITERS
from fgc_core.jobs import solves
from fgc_core.model.wording import file_name
from fgc_core.panels.markup import (
    copyable,
    folded,
    join,
    menu,
    row_of,
    say,
    tabs,
    tag,
    text_field,
    tick_box,
)
from fgc_core.screens import moments, story
from fgc_core.screens.frames import Picture
from fgc_core.screens.moments import Display
from fgc_core.screens.registry import SCREENS
from fgc_core.workspace import downloads, parts
from fgc_core.workspace.dialogs import Dialog, adding, set_field
from fgc_core.workspace.showing import OnScreen, has_picture, on_screen
from fgc_core.workspace.workspace import Workspace

TITLE = "Export"
_ENDINGS = {"svg": "SVG", "png": "PNG", "tex": "TikZ"}
_KINDS = {"page": "For a page", "slide": "For a slide", "pyvis": "Interactive"}


@dataclass(frozen=True)
class Form:
    kind: str = moments.one_of(*_KINDS)
    picture: int = moments.number(0)  # from 1; 0 is all of them, side by side
    title: str = moments.text(of_problem=True)
    with_title: bool = True
    legend: bool = True
    greyscale: bool = False
    with_inequality: bool = True
    as_zoomed: bool = True

    @property
    def options(self) -> dict[str, Any]:
        """The arguments of `to_svg` that are not at their defaults."""
        chosen = {"size": self.kind, "legend": self.legend, "greyscale": self.greyscale}
        usual = {"size": "page", "legend": True, "greyscale": False}
        return {key: value for key, value in chosen.items() if value != usual[key]}


def python_for(picture: Picture, **drawing: Any) -> str:
    instance, solving = picture.instance, solves.trace_options(picture.instance)
    names = file_name(instance.name, "json"), file_name(instance.name, "svg")
    return listings.to_python(*names, picture.look, picture.x_code, solving, drawing)


def _usual_title(picture: Picture) -> str:
    instance, title = picture.instance, picture.look.title
    problem = f"{instance.name or 'Graph'}, p = {instance.p}, q = {instance.q}"
    return f"{problem}: {title}" if title else problem


def _tick(form: Form, label: str, field: str) -> Markup:
    return tick_box(label, getattr(form, field), set_field(TITLE, field))


def _body(workspace: Workspace) -> list[parts.Part]:
    form, shown = workspace.choices[Form], on_screen(workspace)
    pictures = shown.frame.pictures
    kinds = {kind: title for kind, title in _KINDS.items() if workspace.host.offers(kind)}
    sends = {title: set_field(TITLE, "kind", kind) for kind, title in kinds.items()}
    choices = [tabs(sends, _KINDS[form.kind])]
    if len(pictures) > 1:
        titles = dict(enumerate(["All, side by side", *(each.look.title for each in pictures)]))
        if form.kind == "pyvis":
            del titles[0]
        place = form.picture if form.picture in titles else min(titles)
        options = {str(place): title for place, title in titles.items()}
        choices.append(menu("Picture", set_field(TITLE, "picture"), options, str(place)))
        pictures = [pictures[place - 1]] if place else pictures
    if len(pictures) == 1:
        choices += _choices_for_one(workspace, pictures[0])
        pictures = [_as_chosen(workspace, pictures[0])]
    if form.kind == "pyvis":
        preview, files = _network(workspace, shown, pictures[0])
    else:
        choices += [_tick(form, "Legend", "legend"), _tick(form, "Greyscale", "greyscale")]
        preview, files = _figure(workspace, shown, pictures)
    shows_solve = workspace.tab in SCREENS and workspace.tab != "edit"
    aside = tag(
        "div",
        *choices,
        row_of(*files, adding.DIALOG.button(workspace)),
        _solve_buttons(workspace) if shows_solve else None,
        _python(workspace, pictures[0]) if len(pictures) == 1 and form.kind != "pyvis" else None,
    )
    return [parts.panel("exporting", tag("div", preview, aside, css="fgc-export"))]


def _choices_for_one(workspace: Workspace, picture: Picture) -> list[Markup]:
    form, usual = workspace.choices[Form], _usual_title(picture)
    choices = [_tick(form, "With a title", "with_title")]
    if form.with_title:
        box = tag("input", value=form.title, placeholder=usual, send=set_field(TITLE, "title"))
        choices.append(text_field("Title", box))
    if picture.look.covered is not None and form.kind != "pyvis":
        choices.append(_tick(form, "With the inequality", "with_inequality"))
    if workspace.zoomed_to and form.kind != "pyvis":
        choices.append(_tick(form, "Zoomed as on screen", "as_zoomed"))
    return choices


def _as_chosen(workspace: Workspace, picture: Picture) -> Picture:
    form = workspace.choices[Form]
    look = replace(picture.look, title=form.title or _usual_title(picture))
    if not form.with_title:
        look.title = ""
    if not form.with_inequality:
        look.covered = None
    if form.as_zoomed and form.kind != "pyvis":
        look.window = workspace.zoomed_to
    return replace(picture, look=look)


def _preview(workspace: Workspace, shown: OnScreen, draw: Callable[[], str]) -> str:
    """What `draw` gives. It is drawn again only when the screen or the form has changed."""
    view = shown.view
    screen = shown.screen.name, view.instance, view.facts, view.moment, shown.display
    made_from = screen, workspace.choices[Form], workspace.zoomed_to
    latest = workspace.export_preview
    if latest is None or latest[0] != made_from:
        latest = workspace.export_preview = made_from, draw()
    return latest[1]


def _figure(
    workspace: Workspace, shown: OnScreen, pictures: Sequence[Picture]
) -> tuple[Markup, list[Markup]]:
    """The preview, which is the SVG itself, and the buttons that save it."""
    instance, looks = pictures[0].instance, [picture.look for picture in pictures]

    def write(ending: str) -> str | bytes:
        return panes.side_by_side(instance, looks, ending, **workspace.choices[Form].options)

    name = (len(looks) == 1 and looks[0].title) or f"{instance.name} {workspace.tab}"
    source = _preview(workspace, shown, lambda: data_url(str(write("svg"))))
    return tag("img", src=source, alt="Preview"), [
        downloads.button(workspace, label, file_name(name, ending), partial(write, ending))
        for ending, label in _ENDINGS.items()
        if workspace.host.offers(ending)
    ]


def _network(
    workspace: Workspace, shown: OnScreen, picture: Picture
) -> tuple[Markup, list[Markup]]:
    page = _preview(
        workspace, shown, lambda: to_pyvis(picture.instance, picture.look).generate_html()
    )
    frame = tag("iframe", srcdoc=page, sandbox="allow-scripts", title="The pyvis network")
    name = file_name(picture.instance.name, "network.html")
    return frame, [downloads.button(workspace, "pyvis network (HTML)", name, lambda: page)]


def _solve_buttons(workspace: Workspace) -> Markup:
    result = solves.with_best_design(workspace.jobs, workspace.document)

    def page() -> str:
        shown = workspace.explorer.frame(workspace.document, workspace.tab)
        return story.of_result(result, shown, workspace.choices[Display])

    files: dict[str, tuple[str, downloads.Make]] = {}
    if result.x is not None or result.witness:
        files["A page to step through (HTML)"] = "html", page
    files["Trace (JSON)"] = "trace.json", lambda: json.dumps(result.to_dict())
    if result.final_rows:
        files["Final LP"] = "lp", lambda: listings.to_lp(result)
    buttons = [
        downloads.button(workspace, label, file_name(workspace.instance.name, ending), make)
        for label, (ending, make) in files.items()
    ]
    return join(say("The whole solve"), row_of(*buttons))


def _python(workspace: Workspace, picture: Picture) -> Markup:
    name = file_name(picture.instance.name, "json")
    graph = partial(WRITERS["json"], picture.instance)
    return folded(
        "The same picture from Python",
        copyable(python_for(picture, **workspace.choices[Form].options), "Copy the Python"),
        row_of(downloads.button(workspace, "The graph that it reads", name, graph)),
    )


DIALOG = Dialog(TITLE, _body, has_picture, is_wide=True, form=Form)
