"""The dialog that exports what is on screen."""

import json
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from fgc_core.figures import listings, panes, png, svg, tikz
from fgc_core.figures.looks import Look
from fgc_core.formats.writing import WRITERS
from fgc_core.jobs import solves
from fgc_core.model.instance import Instance
from fgc_core.model.wording import file_name
from fgc_core.panels.markup import copyable, row_of, say
from fgc_core.screens import story
from fgc_core.screens.frames import Picture
from fgc_core.ui import downloads, text
from fgc_core.ui.screens import Showing
from fgc_core.ui.state import session
from fgc_core.ui.state.routes import SCREEN_PAGES

_TOGETHER = "All, side by side"


def _title(instance: Instance, look: Look) -> str:
    problem = f"{instance.name or 'Graph'}, p = {instance.p}, q = {instance.q}"
    return f"{problem}: {look.title}" if look.title else problem


def _picture_buttons(instance: Instance, looks: list[Look], greyscale: bool) -> None:
    """Several looks go side by side."""
    writers: dict[str, Callable[..., str | bytes]] = {
        "svg": svg.to_svg,
        "png": png.to_png,
        "tex": tikz.to_tikz,
    }
    buttons = []
    for kind, label in (("svg", "SVG"), ("png", "PNG"), ("tex", "TikZ")):
        make = partial(writers[kind], instance, looks[0], greyscale=greyscale)
        if len(looks) > 1:
            make = partial(panes.side_by_side, instance, looks, kind, greyscale)
        buttons.append(downloads.button(label, file_name(instance.name, kind), make))
    text.panel("pictures", row_of(*buttons))


def python_for(picture: Picture) -> str:
    instance, options = picture.instance, solves.trace_options(picture.instance)
    names = file_name(instance.name, "json"), file_name(instance.name, "svg")
    return listings.to_python(*names, picture.look, picture.x_code, options)


def _solve_buttons() -> None:
    visitor = session.visitor()
    document, name = visitor.document, visitor.instance.name
    result = solves.with_best_design(visitor.jobs, document)
    buttons = [
        downloads.button(
            "Trace (JSON)", file_name(name, "trace.json"), lambda: json.dumps(result.to_dict())
        )
    ]
    if result.x is not None or result.witness:
        buttons.insert(
            0,
            downloads.button(
                "A page to step through (HTML)",
                file_name(name, "html"),
                lambda: story.of_result(result),
            ),
        )
    if result.final_rows:
        buttons.append(
            downloads.button("Final LP", file_name(name, "lp"), lambda: listings.to_lp(result))
        )
    text.panel("solve_files", say("The whole solve"), row_of(*buttons))


def render(showing: Showing) -> None:
    pictures = showing().frame.pictures
    by_title, instance = {picture.look.title: picture for picture in pictures}, pictures[0].instance
    which = (
        st.radio("Picture", [_TOGETHER, *by_title], horizontal=True)
        if pictures[1:]
        else pictures[0].look.title
    )
    if picture := by_title.get(which):
        title = st.text_input("Title", _title(instance, picture.look))
        pictures = [picture := replace(picture, look=replace(picture.look, title=title))]
    _picture_buttons(
        instance, [each.look for each in pictures], st.checkbox("Greyscale, for print")
    )
    if session.visitor().page in SCREEN_PAGES:
        _solve_buttons()
    if picture is not None:
        graph = downloads.button(
            "The graph that it reads",
            file_name(instance.name, "json"),
            lambda: WRITERS["json"](instance),
        )
        text.panel(
            "python",
            say("The same picture from Python"),
            copyable(python_for(picture), "Copy the Python"),
            row_of(graph),
        )
