"""The whole step-through as one HTML file that needs no network."""

import json
from collections.abc import Iterator
from typing import Any

from fgc_core.figures import algebra, looks, web
from fgc_core.figures._look import Look
from fgc_core.figures._numbers import number
from fgc_core.figures.scene import MAX_EDGES, scene
from fgc_core.model.results import Result, checked_result

_MOST_STEPS, _MOST_EDGES = 600, 200_000  # the second counts each edge once a step


def _steps(result: Result) -> Iterator[tuple[str, list[str], Look]]:
    instance, trace = result.instance, result.trace or ()
    if witness := result.witness:
        yield "Infeasible", [f"{witness.shortfall}.", f"{witness.remedy}."], looks.witness(witness)
    room = min(_MOST_STEPS, _MOST_EDGES // min(instance.num_edges + 1, MAX_EDGES))
    each = max(1, room // max(len(trace), 1) - 1)
    for step in trace:
        x, count = step.x, len(step.violated)
        found = f"Cuts checked: {step.checked:,}. Violated: {count:,}."
        found += (
            f" The worst {each} follow." if count > each else "" if count else " This x is optimal."
        )
        yield f"Round {step.number}", [f"Bound {number(step.objective)}", found], looks.lp_values(x)
        for row in step.violated[:each]:
            reading = algebra.Reading.of(instance, x, row)
            title = f"Round {step.number}: R = {algebra.node_list(instance, row.side)}"
            words = [algebra.PLAIN_SYMBOLS, reading.numbers(), reading.sentence]
            yield title, words, looks.inequality(instance, x, row.side, row.J)
    if rounding := result.rounding:
        words = [f"Cost {number(rounding.cost)}", f"LP bound {number(result.lp_bound or 0)}"]
        words += [
            "To save memory, the trace left out some cuts or rounds."
        ] * result.trace_truncated
        yield "The paper's rounding", words, looks.design(rounding.chosen)


def to_html(result: Result) -> str:
    """Needs a result solved with trace=True."""
    pool: dict[str, int] = {}  # most nodes and edges look the same from step to step
    steps: list[dict[str, Any]] = []
    for title, words, look in _steps(checked_result(result)):
        drawing = scene(result.instance, look).to_dict()
        for part in ("nodes", "edges"):
            drawing[part] = [pool.setdefault(json.dumps(item), len(pool)) for item in drawing[part]]
        steps.append({"title": title, "words": words, "scene": drawing})
    data = json.dumps({"name": result.instance.name, "pool": list(pool), "steps": steps})
    before, script, after = web.asset("slides.html").partition("/*SCRIPT*/")
    script = f"{web.drawing_script()}\nconst DATA = " + data.replace("<", "\\u003c") + ";"
    return before.replace("/*STYLE*/", web.asset("view.css")) + script + after
