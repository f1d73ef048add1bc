"""What every page shares: navigation, the link to the browser, and the sidebar."""

from collections.abc import Callable
from functools import cache
from runpy import run_path

import streamlit as st

from fgc_core import warm_up
from fgc_core.panels.markup import button, note, row_of
from fgc_core.samples import APP_FOLDER
from fgc_core.ui import dialogs, progress, sidebar, text
from fgc_core.ui.dialogs import own_x
from fgc_core.ui.screens import Showing
from fgc_core.ui.state import bridge
from fgc_core.ui.state.routes import PAGES, Shell
from fgc_core.ui.state.visitor import Visitor

_HOME = "explore"


@cache
def _renderer(name: str) -> Callable[[], Showing | None]:
    namespace = run_path(str(APP_FOLDER / "pages" / f"{name}.py"))
    render: Callable[[], Showing | None] = namespace["render"]
    return render


def _page(name: str, url_path: str, default: bool = False) -> st.Page:
    """Streamlit knows only the route. `run` draws the page that the visitor is on."""
    _renderer(name)  # loaded now, so that every page's messages have their handlers
    return st.Page(lambda: None, title=PAGES[name].title, url_path=url_path, default=default)


def run() -> None:
    warm_up.start()
    st.set_page_config("FGC Explorer", layout="wide", initial_sidebar_state=208)
    pages = {name: _page(name, name) for name in PAGES}
    # Streamlit serves its default page at the root alone, so /explore is a page of its own.
    route = st.navigation([_page(_HOME, "root", True), *pages.values()], position="hidden")
    route.run()
    with (plumbing := st.container(key="plumbing")):
        visitor = bridge.connect(list(PAGES))
    if visitor is None:
        return
    if visitor.page != (route.url_path or _HOME):
        st.switch_page(pages[visitor.page])
    over_page = st.container(key="dialogs")  # before anything that comes and goes, so that it stays
    offered = sidebar.dialogs_for(visitor, _show(visitor))
    progress.render()
    _exits(visitor)
    with st.sidebar:
        sidebar.render(offered)
    with over_page:
        dialogs.render([*offered, own_x.DIALOG])
    with plumbing:
        bridge.finish(visitor)


def _show(visitor: Visitor) -> Showing | None:
    with st.container(key="error"):
        if visitor.error:
            text.panel(
                "error", row_of(note(visitor.error, "bad"), button("Dismiss", {"op": "dismiss"}))
            )
    visitor.jobs.begin_showing()
    with st.container(key="page"), text.failures_told():
        return _renderer(visitor.page)()
    return None


def _exits(visitor: Visitor) -> None:
    """The ways back to a lesson and out of presenter mode, which hides the sidebar."""
    shell, buttons = visitor.choices[Shell], []
    if shell.from_lesson and visitor.page != "learn":
        label = "↩ Lesson" if shell.present else "Back to the lesson"
        buttons.append(button(label, {"op": "back_to_lesson"}, data_keys="Escape"))
    if shell.present:
        end = {"op": "present", "on": False}
        buttons.append(button("End", end, data_keys="Escape", aria_label="End presenting"))
    if buttons:
        with st.container(key="exits"):
            text.panel("exits", row_of(*buttons))
