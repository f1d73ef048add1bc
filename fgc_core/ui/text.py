"""Text on the lab's pages. Streamlit's own messages render Markdown, so none of those is used."""

import streamlit as st

from fgc_core.panels import markup
from fgc_core.ui import browser
from fgc_core.workspace import parts


def panel(key: str, *children: object) -> None:
    browser.show(parts.panel(key, *children))


def say(words: object, style: str = "plain") -> None:
    st.html(str(markup.say(words, style)))


def note(words: object, kind: str = "info") -> None:
    st.html(str(markup.note(words, kind)))
