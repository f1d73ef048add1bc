"""What every page shares: navigation, the link to the browser, and the sidebar."""

import time
from collections.abc import Callable
from functools import cache
from runpy import run_path

import streamlit as st

from fgc_core.panels.markup import button, go, note, row_of
from fgc_core.samples import APP_FOLDER
from fgc_core.ui import sidebar, text
from fgc_core.ui.picture import Screen
from fgc_core.ui.state import bridge
from fgc_core.ui.state.visitor import Visitor

PAGES = {
    "explore": ("Explore the solve", "hub"),
    "edit": ("Edit the graph", "edit"),
    "learn": ("Tour and lessons", "school"),
    "play": ("Try it yourself", "extension"),
    "lab": ("Research lab", "science"),
}
_HOME = "explore"


@cache
def _renderer(name: str) -> Callable[[], Screen | None]:
    namespace = run_path(str(APP_FOLDER / "pages" / f"{name}.py"))
    render: Callable[[], Screen | None] = namespace["render"]
    return render


def _page(name: str, **options: object) -> st.Page:
    def show() -> None:
        st.session_state.screen = _renderer(name)()

    _renderer(name)  # loaded now, so that every page's messages have their handlers
    return st.Page(show, title=PAGES[name][0], **options)  # type: ignore[arg-type]


def run() -> None:
    """Show the page that the address names."""
    st.set_page_config("FGC Explorer", layout="wide", initial_sidebar_state=225)
    pages = {name: _page(name, url_path=name) for name in PAGES}
    # Streamlit serves its default page at the root alone, so /explore is a page of its own.
    root = _page(_HOME, url_path="root", default=True)
    page = st.navigation([root, *pages.values()], position="hidden")
    name = page.url_path or _HOME
    pages[name] = page
    with (plumbing := st.container(key="plumbing")):
        visitor = bridge.connect(list(PAGES))
    if visitor is None:
        return
    destination, visitor.destination = visitor.destination, ""
    if destination in pages and destination != name:
        st.switch_page(pages[destination])
    visitor.page = name
    for job in list(visitor.jobs.values()):
        job.seen = time.monotonic()
    screen = _show(page, visitor)
    _exits(visitor, name)
    with st.sidebar:  # after the page, which says what there is to export
        sidebar.render(PAGES, name, screen)
    with plumbing:
        bridge.finish(visitor, name)


def _show(page: st.Page, visitor: Visitor) -> Screen | None:
    with st.container(key="complaint"):
        if visitor.error:
            dismiss = button("Dismiss", {"op": "dismiss"})
            text.panel("complaint", row_of(note(visitor.error, "bad"), dismiss))
    st.session_state.screen = None
    with text.failures_told():
        page.run()
    screen: Screen | None = st.session_state.screen
    return screen


def _exits(visitor: Visitor, name: str) -> None:
    """The ways back to a lesson and out of presenter mode, which hides the sidebar."""
    buttons = []
    if visitor.place.from_lesson and name != "learn":
        buttons.append(
            button(
                "↩ Lesson" if visitor.place.present else "Back to the lesson",
                go("learn", from_lesson=False),
                data_keys="Escape",
            )
        )
    if visitor.place.present:
        buttons.append(
            button("End", go(present=False), data_keys="Escape", aria_label="End presenting")
        )
    if buttons:
        with st.container(key="exits"):
            text.panel("exits", row_of(*buttons))
