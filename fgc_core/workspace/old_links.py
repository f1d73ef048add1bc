"""Links that a release wrote, as the links to their nearest screens."""

from collections.abc import Mapping
from dataclasses import replace

from fgc_core import lessons
from fgc_core.document import own_x
from fgc_core.document.document import MOST_TOLERANCE, PRICE_RANGES, Document, Prices
from fgc_core.formats.cells.numbers import read_setting
from fgc_core.model.errors import InputError

FORMER_PAGES = {"play": "learn", "lab": "workbench"}  # each with the page that has its tabs now
# By view and panel, or by view alone: the page, and what its query has instead
_EXPLORER = {
    ("values", "tight"): ("workbench", {"view": "tight"}),
    ("values", "bill"): ("workbench", {"view": "dual"}),
    ("values", "changes"): ("workbench", {"view": "changes"}),
    ("check",): ("workbench", {}),
    ("cuts", "all"): ("explore", {"view": "violated"}),
    ("cuts", "inequality"): ("explore", {"view": "violated", "panel": ""}),
    ("cuts",): ("explore", {"view": "violated", "panel": "list"}),
    ("violated", "inequality"): ("explore", {"panel": ""}),
    ("violated", "lp"): ("explore", {"panel": "", "beat": "2"}),
    ("design", "paper"): ("explore", {"view": "rounding", "panel": "", "scale": "0"}),
    ("rounding", "cost"): ("explore", {"panel": ""}),
    ("bounds",): ("explore", {"view": "design", "panel": "bounds"}),
}


def upgraded(page: str, query: Mapping[str, str], usual_lesson: str) -> tuple[str, dict[str, str]]:
    query = dict(query)
    if page == "play" and query.get("game") == "designer" and "x" in query:
        return "workbench", query | {"view": "check"}  # that game once took fractions too
    if page == "play":
        return "learn", query | {"part": query.get("game") or "adversary"}
    if page == "lab":
        return "workbench", query | {"view": query.get("tool") or "sweep"}
    if page == "learn":
        return page, _lesson(query, usual_lesson)
    if page != "explore":
        return page, query
    if not query.get("view") and query.keys() & {"panel", "edge", "sort"}:
        query["view"] = "values"
    view, panel = query.get("view", ""), query.get("panel", "")
    if view == "cuts" and panel != "inequality":
        query.setdefault("round", "0")
    if "cut" in query and not panel and view not in ("cuts", "violated"):
        query.setdefault("place", query["cut"])
    page, changes = _EXPLORER.get((view, panel)) or _EXPLORER.get((view,), (page, {}))
    return page, query | changes


def _lesson(query: dict[str, str], usual_lesson: str) -> dict[str, str]:
    is_topic = "slide" not in query
    names, given = (
        (lessons.TOPICS, query.get("step", "")) if is_topic else (lessons.SLIDES, query["slide"])
    )
    if not given.isdecimal() or len(given) > 6 or (is_topic and not 0 < int(given) <= len(names)):
        return query
    if not is_topic and query.get("lesson", usual_lesson) != "tour":
        return query | {"number": given}
    name = names[min(max(int(given), 1), len(names)) - 1]
    number = [step.name for step in lessons.tour().steps].index(name) + 1
    return query | {"lesson": "tour", "number": str(number)}


def with_work(document: Document, query: Mapping[str, str]) -> Document:
    """The document with the x, the tolerance and the prices that released links held as keys."""
    if cells := query.get("x"):
        instance, values = document.instance, cells.split(",")
        if len(values) != instance.num_edges:
            raise InputError(f"x has {len(values):,} values for {instance.num_edges:,} edges.")
        x = own_x.values(instance.replace(columns={"x": values}))
        document = own_x.started_from(document, x)
    if "tolerance" in query:
        tolerance = read_setting("'tolerance'", query["tolerance"], 0.0, 0, MOST_TOLERANCE)
        document = replace(document, tolerance=tolerance)
    prices = {
        key: read_setting(f"'{key}'", query[key], getattr(Prices, key), *span)
        for key, span in PRICE_RANGES.items()
        if key in query
    }
    return replace(document, prices=replace(document.prices, **prices))
