"""Text on the page. Streamlit's own messages render Markdown, so a user's words go through here."""

import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from html import escape

import streamlit as st

from fgc_core.model.errors import InputError

_SIGNS = {"info": "", "good": "✓ ", "warning": "⚠ ", "bad": "✕ "}


def say(words: str, style: str = "plain") -> None:
    """A paragraph: "plain", "small", or "lead" for a heading."""
    st.html(f'<p class="fgc-{style}">{escape(words)}</p>')


def note(words: str, kind: str = "info") -> None:
    """A tinted message: "info", "good", "warning" or "bad"."""
    role = "alert" if kind == "bad" else "status"
    st.html(f'<p class="fgc-note fgc-{kind}" role="{role}">{_SIGNS[kind]}{escape(words)}</p>')


def figures(values: Mapping[str, str]) -> None:
    """A row of large numbers, each under its name."""
    items = (f"<div><dt>{escape(k)}</dt><dd>{escape(v)}</dd></div>" for k, v in values.items())
    st.html(f'<dl class="fgc-figures">{"".join(items)}</dl>')


@contextmanager
def failures_told() -> Iterator[None]:
    """Show an error as a message, never as a traceback."""
    try:
        yield
    except InputError as error:
        note(str(error), "bad")
    except Exception as error:
        logging.getLogger(__name__).exception("A page failed")
        note(f"This view failed ({type(error).__name__}). Your graph is unchanged.", "bad")
