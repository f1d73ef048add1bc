"""Text on the page. Streamlit's own messages render Markdown, so a user's words go through here."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st
from markupsafe import Markup

from fgc_core.jobs.jobs import Pending
from fgc_core.model.errors import InputError
from fgc_core.panels import markup
from fgc_core.ui import browser


def panel(key: str, *parts: object) -> None:
    """Pieces from panels. Under one key, focus and scrolling outlast a change."""
    browser.mount("panel", f"panel_{key}", {"html": str(markup.join(*parts))})


def icon(name: str) -> Markup:
    """One of the Material Symbols, from the font that Streamlit serves."""
    return markup.tag("span", css="fgc-icon", data_icon=name, aria_hidden="true")


def say(words: object, style: str = "plain") -> None:
    st.html(str(markup.say(words, style)))


def note(words: object, kind: str = "info") -> None:
    st.html(str(markup.note(words, kind)))


@contextmanager
def failures_told() -> Iterator[None]:
    """Show an error as a message, never as a traceback."""
    try:
        yield
    except Pending:
        note("The solve has not ended yet. Close this, and try again when it has.")
    except InputError as error:
        note(str(error), "bad")
    except Exception as error:
        logging.getLogger(__name__).exception("A page failed")
        note(f"This view failed ({type(error).__name__}). Your graph is unchanged.", "bad")
