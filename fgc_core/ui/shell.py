"""The Streamlit app as a host: it carries messages to the workspace, and mounts what that shows."""

from collections.abc import Callable
from functools import cache
from runpy import run_path

import streamlit as st

from fgc_core import warm_up
from fgc_core.samples import APP_FOLDER
from fgc_core.ui import bridge, browser, controls, progress, session
from fgc_core.workspace import layout, old_links, parts
from fgc_core.workspace.routes import PAGES
from fgc_core.workspace.sidebar import sidebar
from fgc_core.workspace.workspace import Workspace

_HOME = "explore"
_ROUTES = (*PAGES, *old_links.FORMER_PAGES)


@cache
def _renderer(name: str) -> Callable[[], None]:
    render: Callable[[], None] = run_path(str(APP_FOLDER / "pages" / f"{name}.py"))["render"]
    return render


def _route(url_path: str, default: bool = False) -> st.Page:
    """Streamlit knows only the route. `run` draws the page that the user is on."""
    title = PAGES[url_path if url_path in PAGES else _HOME].title
    return st.Page(lambda: None, title=title, url_path=url_path, default=default)


def run() -> None:
    warm_up.start()
    st.set_page_config("FGC Explorer", layout="wide", initial_sidebar_state=208)
    renderers = {name: _renderer(name) for name in PAGES}  # so that all messages have handlers
    routes = {name: _route(name) for name in _ROUTES}
    # Streamlit serves its default page at the root alone, so /explore is a page of its own.
    route = st.navigation([_route("root", True), *routes.values()], position="hidden")
    route.run()
    with (plumbing := st.container(key="plumbing")):
        workspace = bridge.connect(_ROUTES)
    if workspace is None:
        return
    if workspace.page != (route.url_path or _HOME):
        st.switch_page(routes[workspace.page])
    over_page = st.container(key="dialogs")  # before anything that comes and goes, so that it stays
    renderers[workspace.page]()
    progress.render()
    if exits := layout.exits(workspace):
        with st.container(key="exits"):
            browser.show(parts.panel("exits", exits))
    with st.sidebar:
        browser.show(parts.panel("sidebar", sidebar(workspace, bridge.is_kept(workspace))))
    with over_page:
        _dialog(workspace)
    with plumbing:
        bridge.finish(workspace)


def page(more: Callable[[], object] = lambda: None) -> None:
    """Show the workspace's open page, and then whatever `more` draws."""
    workspace = session.workspace()
    shown = layout.page(workspace)
    with st.container(key="error"):
        if shown.error:
            browser.show(parts.panel("error", shown.error))
    with st.container(key="page"):
        if shown.tabs:
            browser.show(parts.panel("tabs", shown.tabs))
        if shown.aside:
            left, right = controls.split()
            with left:
                browser.show(*shown.main)
            with right:
                browser.show(*shown.aside)
        else:
            browser.show(*shown.main)
        browser.show(*layout.guarded(lambda: _drawn(more)))


def _drawn(draw: Callable[[], object]) -> list[parts.Part]:
    draw()
    return []


def _dialog(workspace: Workspace) -> None:
    """`st.dialog` takes its box away during every run, and with it what is being typed."""
    if (opened := layout.dialog(workspace)) is None:
        return
    dialog, body = opened
    with st.container(key="backdrop"), st.container(key="dialog"):
        head = {"title": dialog.title, "is_wide": dialog.is_wide}
        browser.show(parts.Part("dialog", "dialog_head", head), *body)
