"""The gallery of samples."""

from functools import cache

import streamlit as st

from fgc_core import samples
from fgc_core.document.document import Document
from fgc_core.figures import looks
from fgc_core.figures.looks import Look
from fgc_core.figures.svg import to_svg
from fgc_core.ui import text
from fgc_core.ui.state import session


@cache
def _picture(name: str, dark: bool) -> str:
    instance = samples.sample(name)
    return to_svg(instance, looks.highlighted(instance, Look()), dark=dark, width=340)


def _explore(name: str) -> None:
    session.visitor().open(Document(samples.sample(name)))
    session.visitor().go("explore", view="")


def render() -> None:
    names = samples.sample_names()
    for first in range(0, len(names), 3):
        for name, column in zip(names[first:], st.columns(3, border=True), strict=False):
            with column:
                instance = samples.sample(name)
                text.say(instance.name, "lead")
                for theme in ("light", "dark"):  # the style sheet shows one, so a change is instant
                    with st.container(key=f"{theme}_only_{name}"):
                        st.image(_picture(name, theme == "dark"), width="stretch")
                text.say(f"p = {instance.p}, q = {instance.q}. {instance.description}", "small")
                st.button("Explore", key=f"open_{name}", on_click=_explore, args=(name,))
