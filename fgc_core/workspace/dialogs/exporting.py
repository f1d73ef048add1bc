"""The dialog that exports what is on screen."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from markupsafe import Markup

from fgc_core.figures import listings, panes, png, svg, tikz
from fgc_core.figures.looks import Look
from fgc_core.formats.writing import WRITERS
from fgc_core.jobs import solves
from fgc_core.model.instance import Instance
from fgc_core.model.wording import file_name
from fgc_core.panels.markup import copyable, join, menu, row_of, say, tag, text_field, tick_box
from fgc_core.screens import moments, story
from fgc_core.screens.frames import Picture
from fgc_core.screens.moments import Display
from fgc_core.screens.registry import SCREENS
from fgc_core.workspace import downloads, parts
from fgc_core.workspace.dialogs import Dialog, adding, set_field
from fgc_core.workspace.showing import has_picture, on_screen
from fgc_core.workspace.workspace import Workspace

TITLE = "Export"
_WRITERS: dict[str, tuple[str, Callable[..., str | bytes]]] = {  # by the file's ending
    "svg": ("SVG", svg.to_svg),
    "png": ("PNG", png.to_png),
    "tex": ("TikZ", tikz.to_tikz),
}


@dataclass(frozen=True)
class Form:
    picture: int = moments.number(0)  # from 1; 0 is all of them, side by side
    title: str = moments.text(of_problem=True)
    greyscale: bool = False
    with_inequality: bool = True


def python_for(picture: Picture) -> str:
    instance, options = picture.instance, solves.trace_options(picture.instance)
    names = file_name(instance.name, "json"), file_name(instance.name, "svg")
    return listings.to_python(*names, picture.look, picture.x_code, options)


def _usual_title(instance: Instance, look: Look) -> str:
    problem = f"{instance.name or 'Graph'}, p = {instance.p}, q = {instance.q}"
    return f"{problem}: {look.title}" if look.title else problem


def _body(workspace: Workspace) -> list[parts.Part]:
    form, pictures = workspace.choices[Form], on_screen(workspace).frame.pictures
    choices, python = [], None
    if len(pictures) > 1:
        titles = ["All, side by side", *(picture.look.title for picture in pictures)]
        options = {str(place): title for place, title in enumerate(titles)}
        choices.append(menu("Picture", set_field(TITLE, "picture"), options, str(form.picture)))
        if 0 < form.picture <= len(pictures):
            pictures = [pictures[form.picture - 1]]
    if len(pictures) == 1:
        picture = pictures[0]
        usual = _usual_title(picture.instance, picture.look)
        box = tag("input", value=form.title, placeholder=usual, send=set_field(TITLE, "title"))
        choices.append(text_field("Title", box))
        look = replace(picture.look, title=form.title or usual)
        if look.covered is not None:
            send = set_field(TITLE, "with_inequality")
            choices.append(tick_box("With the inequality", form.with_inequality, send))
        if not form.with_inequality:
            look.covered = None
        pictures = [replace(picture, look=look)]
        python = _python(workspace, pictures[0])
    shows_solve = workspace.tab in SCREENS and workspace.tab != "edit"
    return [
        parts.panel(
            "exporting",
            *choices,
            tick_box("Greyscale, for print", form.greyscale, set_field(TITLE, "greyscale")),
            row_of(*_picture_buttons(workspace, pictures), adding.DIALOG.button(workspace)),
            _solve_buttons(workspace) if shows_solve else None,
            python,
        )
    ]


def _picture_buttons(workspace: Workspace, pictures: Sequence[Picture]) -> list[Markup]:
    """Several pictures go side by side."""
    instance, looks = pictures[0].instance, [picture.look for picture in pictures]
    greyscale, buttons = workspace.choices[Form].greyscale, []
    for ending, (label, writer) in _WRITERS.items():
        make = partial(writer, instance, looks[0], greyscale=greyscale)
        if len(looks) > 1:
            make = partial(panes.side_by_side, instance, looks, ending, greyscale)
        if workspace.host.offers(ending):
            name = file_name(instance.name, ending)
            buttons.append(downloads.button(workspace, label, name, make))
    return buttons


def _solve_buttons(workspace: Workspace) -> Markup:
    result = solves.with_best_design(workspace.jobs, workspace.document)
    shown = workspace.explorer.frame(workspace.document, workspace.tab)
    display = workspace.choices[Display]
    files: dict[str, tuple[str, downloads.Make]] = {}
    if result.x is not None or result.witness:
        files["A page to step through (HTML)"] = (
            "html",
            lambda: story.of_result(result, shown, display),
        )
    files["Trace (JSON)"] = "trace.json", lambda: json.dumps(result.to_dict())
    if result.final_rows:
        files["Final LP"] = "lp", lambda: listings.to_lp(result)
    buttons = [
        downloads.button(workspace, label, file_name(workspace.instance.name, ending), make)
        for label, (ending, make) in files.items()
    ]
    return say("The whole solve") + row_of(*buttons)


def _python(workspace: Workspace, picture: Picture) -> Markup:
    name, make = (
        file_name(picture.instance.name, "json"),
        partial(WRITERS["json"], picture.instance),
    )
    return join(
        say("The same picture from Python"),
        copyable(python_for(picture), "Copy the Python"),
        row_of(downloads.button(workspace, "The graph that it reads", name, make)),
    )


DIALOG = Dialog(TITLE, _body, has_picture, form=Form)
