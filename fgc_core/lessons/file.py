"""The lesson file: one JSON object that holds its graphs. docs/teaching.md describes it."""

import json
from dataclasses import fields
from typing import Any

from fgc_core.document.fields import Fields
from fgc_core.document.file import embedded_graph
from fgc_core.formats import WRITERS
from fgc_core.lessons.lesson import Lesson, Moment, Step
from fgc_core.lessons.showing import SHOWS
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import quoted

MARK, VERSION = "fgc-lesson", 1
MOST_BYTES, MOST_STEPS, MOST_MOMENTS, MOST_EDGES = 20 * 2**20, 300, 300, 3_000
_TRIABLE = ("side", "J", "chosen", "scale", "draw")


def is_lesson(data: bytes) -> bool:
    return f'"{MARK}"'.encode() in data[:2000]


def dumps(lesson: Lesson) -> str:
    """One graph or step a line. What is at its default is left out."""
    graphs = list(dict.fromkeys(step.graph for step in lesson.steps))
    steps = [
        _given(step)
        | {"graph": graphs.index(step.graph), "moments": list(map(_given, step.moments))}
        for step in lesson.steps
    ]
    encode = json.JSONEncoder(ensure_ascii=False).encode
    parts = [encode({"format": MARK, "version": VERSION, "title": lesson.title})[1:-1]]
    for key, items in (
        ("graphs", [json.loads(WRITERS["json"](g)) for g in graphs]),
        ("steps", steps),
    ):
        parts.append(f'"{key}": [\n  ' + ",\n  ".join(map(encode, items)) + "\n ]")
    return "{" + ",\n ".join(parts) + "\n}\n"


def _given(record: Step | Moment) -> dict[str, Any]:
    values = ((f, getattr(record, f.name)) for f in fields(record))
    return {f.name: value for f, value in values if value != f.default}


def loads(data: bytes | str) -> Lesson:
    """Raises InputError, with the step and the value at fault."""
    if len(data) > MOST_BYTES:
        raise InputError(f"The lesson is over {MOST_BYTES >> 20} MB. Split it in two.")
    try:
        tree = json.loads(data)
        json.dumps(tree, ensure_ascii=False).encode()  # refuses half of a surrogate pair
    except (ValueError, RecursionError) as error:
        raise InputError(f"The lesson is damaged or cut short ({error}). Save it again.") from None
    if not isinstance(tree, dict) or tree.get("format") != MARK:
        raise InputError("This is no lesson. Give a file that 'Save the lesson' wrote.")
    if tree.get("version") != VERSION:
        raise InputError(
            f"The lesson's version is {quoted(tree.get('version'))}, and this release reads "
            f"version {VERSION}. Upgrade FGC Explorer to open it."
        )
    top = Fields(tree, "The lesson")
    graphs = [_graph(graph, n) for n, graph in enumerate(top.items("graphs", MOST_STEPS))]
    steps = enumerate(top.items("steps", MOST_STEPS), 1)
    return Lesson(
        top.take("title", ""), tuple(_step(Fields(s, f"Step {n}"), graphs) for n, s in steps)
    )


def check_graph(graph: Instance) -> Instance:
    if graph.num_nodes < 2 or not 0 < graph.num_edges <= MOST_EDGES:
        raise InputError(f"A step's graph needs 2 nodes or more, and 1 to {MOST_EDGES:,} edges.")
    return graph


def _graph(tree: Any, place: int) -> Instance:
    return check_graph(embedded_graph(tree, f"Graph {place} of the lesson"))


def _step(record: Fields, graphs: list[Instance]) -> Step:
    graph, show = (
        graphs[record.within("graph", 0, 0, len(graphs) - 1)],
        record.one_of("show", SHOWS),
    )
    moments = tuple(
        _moment(Fields(given, f"{record.where}, moment {place}"), graph, show)
        for place, given in enumerate(record.items("moments", MOST_MOMENTS) or [{}], 1)
    )
    texts = {key: record.take(key, "") for key in ("title", "caption", "answer", "labels", "name")}
    if texts["labels"] not in ("", "x", "cost", "none"):
        raise record.fault("labels", texts["labels"], "x, cost or none")
    return Step(
        graph=graph,
        show=show,
        moments=moments,
        opens_on=record.within("opens_on", 0, 0, len(moments) - 1),
        exercise=record.take("exercise", False),
        support_only=record.take("support_only", False),
        **texts,
    )


def changes_text(first: Moment, tried: Moment) -> str:
    """What a student has changed in a moment, for the address."""
    changes = {key: getattr(tried, key) for key in _TRIABLE}
    changes = {key: value for key, value in changes.items() if value != getattr(first, key)}
    return json.dumps(changes, separators=(",", ":")) if changes else ""


def with_changes(step: Step, first: Moment, text: str) -> Moment:
    """The moment that `changes_text` described. If the text does not fit the step, the first."""
    try:
        changes = {key: value for key, value in json.loads(text).items() if key in _TRIABLE}
        values = json.loads(json.dumps(_given(first))) | changes
        return _moment(Fields(values, "The address"), step.graph, step.show)
    except (ValueError, AttributeError, RecursionError, InputError):
        return first


def _moment(record: Fields, graph: Instance, show: str) -> Moment:
    n, m, values = graph.num_nodes, graph.num_edges, record.values
    has_x = values.get("x") is not None or SHOWS[show].needs_x
    moment = Moment(
        p=record.within("p", graph.p, 1, 1_000),
        q=record.within("q", graph.q, 0, 1_000),
        label=record.take("label", ""),
        x=record.point("x", m) if has_x else None,
        side=record.indices("side", n),
        J=record.indices("J", m),
        chosen=record.indices("chosen", m) if "chosen" in values else None,
        crossed=tuple(record.indices("crossed", n, side) for side in record.items("crossed", 2)),
        scale=record.within("scale", 1.0, 0, 10_000),
        draw=record.within("draw", 0, 0, 2**32 - 1),
    )
    for side in (moment.side, *moment.crossed):
        if len(side) == n or (not side and side is not moment.side):
            raise record.fault("side", list(side), "some of the nodes, not none or all")
    if SHOWS[show].needs_x and not set(moment.J) <= set(graph.crossing(moment.side).tolist()):
        raise record.fault("J", list(moment.J), "edges that cross the cut around 'side'")
    return moment
