"""The dialog that exports what is on screen."""

import json
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from fgc_core.figures import listings, panes, png, svg, tikz
from fgc_core.figures.looks import Look
from fgc_core.formats import WRITERS
from fgc_core.model.instance import Instance
from fgc_core.panels.markup import copyable, row_of, say
from fgc_core.ui import canvas, downloads, text
from fgc_core.ui.downloads import file_name, offer
from fgc_core.ui.picture import Picture, Screen
from fgc_core.ui.state import solving


def _title(instance: Instance, look: Look) -> str:
    problem = f"{instance.name or 'Graph'}, p = {instance.p}, q = {instance.q}"
    return f"{problem}: {look.title}" if look.title else problem


def _pictures(instance: Instance, looks: list[Look], greyscale: bool) -> None:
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


def _python(instance: Instance, picture: Picture, look: Look) -> str:
    chosen = {"title": look.title, "label_with": look.label_with, "support_only": look.support_only}
    lines = [picture.code, *(f"look.{key} = {value!r}" for key, value in chosen.items() if value)]
    options = solving.options_for(instance, "trace")
    return listings.to_python(file_name(instance.name, "json"), options, "\n".join(lines))


def render(screen: Screen) -> None:
    instance, result, picture = screen.instance, screen.result, screen.picture
    together = "All, side by side"
    which = (
        st.radio("Picture", [together, *picture.panes], horizontal=True) if picture.panes else None
    )
    if which == together:
        looks = [canvas.as_chosen(pane.look) for pane in picture.panes.values()]
        picture = replace(picture, code="")
    else:
        picture = picture.panes.get(which or "", picture)
        title = st.text_input("Title", _title(instance, picture.look))
        looks = [replace(canvas.as_chosen(picture.look), title=title)]
    _pictures(instance, looks, st.checkbox("Greyscale, for print"))
    if result is not None and (result.trace or result.witness):
        trace, lp = file_name(instance.name, "trace.json"), file_name(instance.name, "lp")
        files = [downloads.button("Trace (JSON)", trace, lambda: json.dumps(result.to_dict()))]
        if result.final_rows:
            files.append(downloads.button("Final LP", lp, lambda: listings.to_lp(result)))
        text.panel("solve_files", say("The whole solve"), row_of(*files))
    if picture.code:
        code = copyable(_python(instance, picture, looks[0]), "Copy the Python")
        text.panel("python", say("The same in Python"), code)
        offer(
            "The graph that it reads",
            file_name(instance.name, "json"),
            lambda: WRITERS["json"](instance),
        )
