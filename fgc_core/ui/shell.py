"""What every page shares: navigation, the sidebar and the style sheet."""

from collections.abc import Callable
from functools import cache
from runpy import run_path
from typing import Any

import streamlit as st

from fgc_core.samples import APP_FOLDER
from fgc_core.ui import assets, canvas, sidebar, text
from fgc_core.ui.state import browser_storage, session

PAGES = {
    "explore": ("Explore the solve", ":material/hub:"),
    "edit": ("Edit the graph", ":material/edit:"),
    "learn": ("Take the tour", ":material/school:"),
    "play": ("Try it yourself", ":material/extension:"),
    "lab": ("Research lab", ":material/science:"),
}


@cache
def _renderer(name: str) -> Callable[[], None]:
    render: Callable[[], None] = run_path(str(APP_FOLDER / "pages" / f"{name}.py"))["render"]
    return render


def run() -> None:
    """Show the page that the address names."""
    st.set_page_config("FGC Explorer", layout="wide", initial_sidebar_state=270)
    pages = {
        name: st.Page(_renderer(name), title=title, url_path=name, default=not place)
        for place, (name, (title, _)) in enumerate(PAGES.items())
    }
    st.session_state.pages = pages
    page = st.navigation(list(pages.values()), position="hidden")
    plumbing = st.container(key="plumbing")
    with plumbing:
        st.html(f"<style>{assets.source('app.css')}</style>")
        canvas.load_library()
    if browser_storage.restore():
        _show(page)
        with st.sidebar:  # after the page, which may have changed the graph
            # Icons go on the links alone: a page's own icon would be fetched from the internet.
            sidebar.render((pages[name], icon) for name, (_, icon) in PAGES.items())
    with plumbing:
        browser_storage.mount()


def _show(page: Any) -> None:
    top = st.container(key="complaint")
    with text.failures_told():
        page.run()
    document = session.document()
    if document.complaint:
        with top, st.container(horizontal=True, vertical_alignment="center"):
            text.note(document.complaint, "bad")
            st.button("Dismiss", on_click=setattr, args=(document, "complaint", ""))
