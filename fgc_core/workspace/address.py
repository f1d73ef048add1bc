"""A user's graph and place as an address, and back."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from urllib.parse import parse_qsl, urlencode

from fgc_core import samples
from fgc_core.document import file
from fgc_core.document.document import Document
from fgc_core.figures.positions import drawable
from fgc_core.formats import share
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import quoted
from fgc_core.screens import moments, weak_places
from fgc_core.screens.moments import Display
from fgc_core.screens.registry import GAMES, SCREENS
from fgc_core.workspace import old_links
from fgc_core.workspace.routes import PAGES, Shell
from fgc_core.workspace.workspace import Workspace

_LONGEST_FIELD = 2_000  # characters; a longer one stays in the browser's history, unshown
_LONGEST_ORIGIN = 150  # characters left for the host and the path
_LONGEST_KEPT = 200_000
_MOST_INFLATED = 1_100 * share.LINK_CHARACTERS  # zlib packs no tighter, so every link of ours opens
_SETTINGS = ("p", "q", "seed")
_MILESTONES = (
    "view",
    "part",
    "present",
    "lesson",
    "number",
)  # Back returns to before such a change


@cache
def bundled(name: str) -> Instance:
    """A sample or a real network, by the name that the command line knows. Never a path."""
    group, _, key = name.partition(":")
    if group == "sample":
        return drawable(samples.sample(key))
    if group in samples.COLLECTIONS:
        return drawable(samples.network(f"{group}/{key}"))
    raise InputError(f"There is no graph {quoted(name)}. Try sample:prism or sndlib:germany50.")


@cache
def _names_by_title() -> dict[str, list[str]]:
    names = {samples.sample(key).name: [f"sample:{key}"] for key in samples.sample_names()}
    for key in samples.network_names():
        names.setdefault(samples.network_title(key), []).append(key.replace("/", ":"))
    return names | {
        title + samples.WITH_TWINS: [name + samples.TWINS for name in found]
        for title, found in names.items()
        if not found[0].startswith("sample:")
    }


def bundled_name(document: Document) -> str:
    """The name of the bundled graph that this is, but for p, q and the seed; or nothing."""
    instance = document.instance
    settings = {key: getattr(instance, key) for key in _SETTINGS}
    names = _names_by_title().get(instance.name, ()) if document.is_graph_only else ()
    return next((name for name in names if bundled(name).replace(**settings) == instance), "")


@dataclass(frozen=True)
class Address:
    shown: str  # the query in the address bar
    whole: str  # the query kept in the browser's history, which needs no graph
    milestone: str  # when this changes, the browser's history gets a new entry
    holds_document: bool  # whether `shown` opens the document in any browser
    holds_screen: bool


def _records(workspace: Workspace) -> list[type]:
    """The records of choices that the present page's address holds."""
    records = [PAGES[workspace.page].tabs[workspace.tab].moment]
    if workspace.tab in SCREENS and workspace.tab != "edit":
        records.append(weak_places.Moment)
        records += [] if workspace.tab in GAMES else [Display]
    return [*records, Shell]


def of(workspace: Workspace) -> Address:
    opened, instance, page = workspace.opened, workspace.instance, workspace.page
    query = {"p": str(instance.p), "q": str(instance.q)}
    is_implied = workspace.host.has_routes or page == "explore"
    if not is_implied or workspace.tab != next(iter(PAGES[page].tabs)):
        query[PAGES[page].key] = workspace.tab
    for kind in _records(workspace):
        query |= moments.to_query(workspace.choices[kind])
    if instance.seed:
        query["seed"] = str(instance.seed)
    shown = {key: value for key, value in query.items() if len(value) <= _LONGEST_FIELD}
    holds_screen, room = shown == query, share.LINK_CHARACTERS - _LONGEST_ORIGIN
    if workspace.shows_lesson:  # a lesson has graphs of its own
        graph, shown = {}, {key: value for key, value in shown.items() if key not in _SETTINGS}
    elif name := bundled_name(opened.document):
        graph = {"graph": name}
    elif 0 < len(opened.token) <= room - len(urlencode(shown)):
        graph = {"g": opened.token}
    else:
        graph = {"kept": opened.id}
    query = {key: value for key, value in query.items() if len(value) <= _LONGEST_KEPT}
    milestone = [page, opened.id, instance.p, instance.q, *map(query.get, _MILESTONES)]
    link = urlencode(graph | shown, safe=":,/")
    return Address(link, urlencode(query), str(milestone), "kept" not in graph, holds_screen)


def arrive(workspace: Workspace, page: str, address: Mapping[str, str]) -> None:
    """Go where an address leads. A fault in it is told, and costs nothing else.

    `shown` is its query. If it is an entry of this tab's history, there are also the `whole` query,
    its `document`, and that document's latest `text`: Back returns to a graph, and undoes no edit.
    """
    query = dict(parse_qsl(address.get("shown", "")))
    page = _page_meant(page, query)
    workspace.go(old_links.FORMER_PAGES.get(page, page))
    try:
        revisited = _open_graph(workspace, query, address)
    except InputError as error:
        workspace.error = f"{error} Your graph is unchanged."
        return
    if revisited and address.get("whole"):
        query = dict(parse_qsl(address["whole"]))
    page, query = old_links.upgraded(page, query, next(iter(workspace.lessons.playable)))
    faults = []
    for key in _SETTINGS:
        text = query.get(key, "")
        try:
            if text:
                value = int(text) if text.isdecimal() and len(text) < 20 else text
                workspace.change(workspace.instance.replace(**{key: value}))
        except InputError as error:
            faults.append(str(error))
    try:
        workspace.edit(old_links.with_work(workspace.document, query))
    except InputError as error:
        faults.append(str(error))
    key, tabs = PAGES[page].key, PAGES[page].tabs
    tab, workspace.dialog = query.get(key) or next(iter(tabs)), ""
    if tab == "gallery":  # the samples are now in that dialog
        page, tab, workspace.dialog = "explore", "problem", "Open a graph"
    elif tab not in tabs:
        faults.append(f"There is no {key} {quoted(tab)}. Use: {', '.join(tabs)}.")
    elif not workspace.host.offers(tab):
        faults.append(f"{tabs[tab].title} is only in the installed app.")
    workspace.go(page, tab)
    for kind in _records(workspace):
        workspace.choices.keep(moments.changed(kind(), query, faults))
    if faults:
        workspace.error = "In the address: " + " ".join(faults)


def _page_meant(page: str, query: Mapping[str, str]) -> str:
    """The static site's addresses have no path, so they arrive at Explore with any page's tab."""
    if page != "explore":
        return page
    return next((name for name, each in PAGES.items() if query.get(each.key) in each.tabs), page)


def _open_graph(workspace: Workspace, query: Mapping[str, str], address: Mapping[str, str]) -> bool:
    """Returns whether the graph is one that this tab had open."""
    wanted = address.get("document") or query.get("kept", "")
    if wanted in workspace.documents:
        workspace.turn_to(workspace.documents[wanted])
        return True
    if wanted and address.get("text"):
        workspace.open(file.from_token(address["text"]), wanted)
        return True
    if "g" in query:
        workspace.open(file.from_token(query["g"], _MOST_INFLATED))
    elif "graph" in query:
        workspace.open(Document(bundled(query["graph"])))
    elif "kept" in query:
        raise InputError(
            "This address names a graph that is too large for a link, and is not kept in this "
            "browser. Open its file."
        )
    return False
