"""The lesson file: one JSON object that holds its graphs. docs/teaching.md describes it."""

import json
from dataclasses import fields, is_dataclass
from typing import Annotated, Any, get_args, get_origin, get_type_hints
from urllib.parse import parse_qsl

from fgc_core.document.fields import Fields, converted, refuse_unknown, refuse_unknown_within
from fgc_core.document.file import embedded_graph
from fgc_core.formats.writing import WRITERS
from fgc_core.lessons import version_1
from fgc_core.lessons.exercises import GOALS
from fgc_core.lessons.lesson import Lesson, Slide, Step
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import quoted
from fgc_core.screens import moments
from fgc_core.screens.moments import Display
from fgc_core.screens.registry import IN_LESSONS

MARK, VERSION = "fgc-lesson", 3
MOST_BYTES, MOST_STEPS, MOST_SLIDES, MOST_EDGES = 20 * 2**20, 300, 300, 3_000
_LESSON_KEYS = "format", "version", "title", "graphs", "steps"
_STEP_KEYS = "title", "caption", "exercise", "answer", "name", "labels", "support_only", "graph"
_KEYS_BY_VERSION = {1: version_1.STEP_KEYS, 2: ("slides",), 3: ("slides", "trip", "proof", "goal")}
_SLIDE_KEYS = "screen", "moment", "facts", "p", "q", "label"


def is_lesson(data: bytes) -> bool:
    return f'"{MARK}"'.encode() in data[:2000]


def dumps(lesson: Lesson) -> str:
    """One graph or step a line. What is at its default is left out."""
    graphs = list(dict.fromkeys(step.graph for step in lesson.steps if step.graph is not None))
    encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
    parts = [json.dumps({"format": MARK, "version": VERSION, "title": lesson.title})[1:-1]]
    for key, items in (
        ("graphs", [json.loads(WRITERS["json"](graph)) for graph in graphs]),
        ("steps", [_written(step, graphs) for step in lesson.steps]),
    ):
        parts.append(f'"{key}": [\n  ' + ",\n  ".join(map(encode, items)) + "\n ]")
    return "{" + ",\n ".join(parts) + "\n}\n"


def _written(step: Step, graphs: list[Instance]) -> dict[str, Any]:
    texts = {key: getattr(step, key) for key in ("title", "caption", "exercise", "answer", "name")}
    texts |= {"trip": step.trip, "proof": step.proof, "goal": step.goal}
    texts |= {"labels": step.display.labels, "support_only": step.display.support}
    written = {key: value for key, value in texts.items() if value}
    if step.graph is None:
        return written
    slides, before = [], None
    for slide in step.slides:
        entry = {
            "screen": slide.screen,
            "moment": moments.to_text(slide.moment),
            "p": slide.p,
            "q": slide.q,
        }
        entry |= {"label": slide.label} if slide.label else {}
        slides.append(entry | ({} if slide.facts == before else {"facts": _plain(slide.facts)}))
        before = slide.facts
    return written | {"graph": graphs.index(step.graph), "slides": slides}


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        given = ((f, getattr(value, f.name)) for f in fields(value))
        return {f.name: _plain(each) for f, each in given if each != f.default}
    if isinstance(value, tuple):
        return list(map(_plain, value))
    return value.item() if hasattr(value, "item") else value


def loads(data: bytes | str) -> Lesson:
    """Raises InputError, with the step and the value at fault."""
    if len(data) > MOST_BYTES:
        raise InputError(f"The lesson is over {MOST_BYTES >> 20} MB. Split it in two.")
    try:
        tree = json.loads(data)
        json.dumps(tree, ensure_ascii=False, allow_nan=False).encode()  # refuses half a character
    except (ValueError, RecursionError) as error:
        raise InputError(f"The lesson is damaged or cut short ({error}). Save it again.") from None
    if not isinstance(tree, dict) or tree.get("format") != MARK:
        raise InputError("This is no lesson. Give a file that 'Save the lesson' wrote.")
    if tree.get("version") not in tuple(_KEYS_BY_VERSION):
        raise InputError(
            f"The lesson's version is {quoted(tree.get('version'))}, and this release reads "
            f"versions 1 to {VERSION}. Upgrade FGC Explorer to open it."
        )
    top = Fields(tree, "The lesson")
    refuse_unknown(top.where, tree, _LESSON_KEYS)
    trees = enumerate(top.items("graphs", MOST_STEPS))
    graphs = [check_graph(embedded_graph(graph, f"Graph {n} of the lesson")) for n, graph in trees]
    steps = (Fields(step, f"Step {n}") for n, step in enumerate(top.items("steps", MOST_STEPS), 1))
    return Lesson(
        top.take("title", ""), tuple(_step(step, graphs, tree["version"]) for step in steps)
    )


def check_graph(graph: Instance) -> Instance:
    if graph.num_nodes < 2 or not 0 < graph.num_edges <= MOST_EDGES:
        raise InputError(f"A step's graph needs 2 nodes or more, and 1 to {MOST_EDGES:,} edges.")
    return graph


def _step(given: Fields, graphs: list[Instance], version: int) -> Step:
    refuse_unknown(given.where, given.values, (*_STEP_KEYS, *_KEYS_BY_VERSION[version]))
    graph, slides = None, tuple[Slide, ...]()
    if version == 1 or given.values.get("slides"):
        graph = graphs[given.within("graph", 0, 0, len(graphs) - 1)]
        slides = (
            version_1.slides(given, graph, MOST_SLIDES) if version == 1 else _slides(given, graph)
        )
    return Step(
        graph=graph,
        slides=slides,
        exercise=given.take("exercise", False),
        proof=given.take("proof", False),
        goal=given.one_of("goal", ("", *GOALS)),
        display=Display(
            given.one_of("labels", ("", "x", "cost", "both", "none")),
            given.take("support_only", False),
        ),
        **{key: given.take(key, "") for key in ("title", "caption", "answer", "name", "trip")},
    )


def _slides(step: Fields, graph: Instance) -> tuple[Slide, ...]:
    """A slide without facts has those of the one before."""
    slides, tree = [], dict[str, Any]()
    for given in step.children("slides", MOST_SLIDES):
        refuse_unknown(given.where, given.values, _SLIDE_KEYS)
        screen, tree = (
            IN_LESSONS[given.one_of("screen", IN_LESSONS)],
            given.values.get("facts", tree),
        )
        written = str(given.values.get("moment", ""))
        choices = dict(parse_qsl(written, keep_blank_values=True))
        refuse_unknown(f"{given.where}, 'moment'", choices, [f.name for f in fields(screen.moment)])
        if "facts" in given.values:
            refuse_unknown_within(f"{given.where}, 'facts'", tree, screen.facts_type)
        try:
            facts = converted(tree, screen.facts_type)
            moment = moments.from_text(screen.moment, written)
        except InputError as error:
            raise InputError(f"{given.where}: {error}. Mend it, or add the step again.") from None
        _check(given, "facts", facts, screen.facts_type, graph)
        p, q = (
            given.within("p", graph.p, 1, limits.MAX_P),
            given.within("q", graph.q, 0, limits.MAX_Q),
        )
        slides.append(Slide(screen.name, facts, moment, p, q, given.take("label", "")))
    return tuple(slides)


def _check(where: Fields, key: str, value: Any, kind: Any, graph: Instance) -> None:
    """Hold each point, side and set of edges among some facts against the graph."""
    origin, parts = get_origin(kind), get_args(kind)
    if value is None or isinstance(value, str | int | float):
        return
    if is_dataclass(value):
        for name, hint in get_type_hints(type(value), include_extras=True).items():
            _check(where, name, getattr(value, name), hint, graph)
    elif origin is Annotated:
        one = Fields({key: list(value)}, where.where)
        if parts[1] == "point":
            one.point(key, graph.num_edges)
        elif parts[1] == "edges":
            one.indices(key, graph.num_edges)
        elif not 0 < len(one.indices(key, graph.num_nodes)) < graph.num_nodes:
            raise where.fault(key, list(value), "some of the nodes, not none or all")
    elif origin is tuple:
        for place, item in enumerate(value):
            _check(where, key, item, parts[0 if parts[-1] is ... else place], graph)
    else:  # a type or None
        _check(where, key, value, parts[0], graph)
