"""The dialog that exports what is on screen."""

import json
from collections.abc import Callable

import streamlit as st

from fgc_core.figures import listings, slides, svg, tikz
from fgc_core.formats.graphs import native
from fgc_core.model.results import Result
from fgc_core.ui import text
from fgc_core.ui.common import Picture
from fgc_core.ui.dialogs import saving
from fgc_core.ui.state import jobs


def render(result: Result, picture: Picture) -> None:
    instance = result.instance

    def offer(label: str, extension: str, make: Callable[[], str]) -> None:
        st.download_button(label, make, saving.file_name(extension), on_click="ignore")

    text.say("This picture")
    with st.container(horizontal=True):
        offer("SVG", "svg", lambda: svg.to_svg(instance, picture.look))
        offer("TikZ", "tex", lambda: tikz.to_tikz(instance, picture.look))
    text.say("The whole solve")
    with st.container(horizontal=True):
        offer("Step-through (HTML)", "html", lambda: slides.to_html(result))
        offer("Trace (JSON)", "trace.json", lambda: json.dumps(result.to_dict()))
        if result.final_rows:
            offer("Final LP", "lp", lambda: listings.to_lp(result))
    text.say("The same in Python")
    options = jobs.options_for(instance, "trace")
    st.code(listings.to_python(saving.file_name("json"), options, picture.code), wrap_lines=True)
    offer("The graph that it reads", "json", lambda: native.dumps(instance))
