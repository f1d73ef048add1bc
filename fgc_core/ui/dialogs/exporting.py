"""The dialog that exports what is on screen."""

import json
from dataclasses import replace

import streamlit as st

from fgc_core.figures import listings, slides, svg, tikz
from fgc_core.figures.scene import Look
from fgc_core.formats import WRITERS
from fgc_core.model.instance import Instance
from fgc_core.ui import canvas, text
from fgc_core.ui.dialogs.saving import file_name, offer
from fgc_core.ui.picture import Picture, Screen
from fgc_core.ui.state import solving


def _title(instance: Instance, look: Look) -> str:
    problem = f"{instance.name or 'Graph'}, p = {instance.p}, q = {instance.q}"
    return f"{problem}: {look.title}" if look.title else problem


def _pictures(instance: Instance, look: Look, suffix: str) -> None:
    with st.container(horizontal=True):
        offer(f"SVG{suffix}", file_name(instance, "svg"), lambda: svg.to_svg(instance, look))
        offer(f"TikZ{suffix}", file_name(instance, "tex"), lambda: tikz.to_tikz(instance, look))


def _python(instance: Instance, picture: Picture, look: Look) -> str:
    chosen = {"title": look.title, "label_with": look.label_with, "support_only": look.support_only}
    lines = [picture.code, *(f"look.{key} = {value!r}" for key, value in chosen.items() if value)]
    options = solving.options_for(instance, "trace")
    return listings.to_python(file_name(instance, "json"), options, "\n".join(lines))


def render(screen: Screen) -> None:
    instance, result, picture = screen.instance, screen.result, screen.picture
    if picture.panes:
        picture = picture.panes[st.radio("Picture", list(picture.panes), horizontal=True)]
    title = st.text_input("Title", _title(instance, picture.look))
    look = replace(canvas.as_chosen(picture.look), title=title)
    _pictures(instance, look, "")
    if result is not None and (result.trace or result.witness):
        text.say("The whole solve")
        with st.container(horizontal=True):
            offer(
                "Step-through (HTML)", file_name(instance, "html"), lambda: slides.to_html(result)
            )
            trace = file_name(instance, "trace.json")
            offer("Trace (JSON)", trace, lambda: json.dumps(result.to_dict()))
            if result.final_rows:
                offer("Final LP", file_name(instance, "lp"), lambda: listings.to_lp(result))
    if picture.code:
        text.say("The same in Python")
        st.code(_python(instance, picture, look), wrap_lines=True, height=190)
        offer(
            "The graph that it reads",
            file_name(instance, "json"),
            lambda: WRITERS["json"](instance),
        )
