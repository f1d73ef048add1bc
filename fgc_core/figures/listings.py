"""A result as text for other programs: its final LP, and the Python that reproduces it."""

from collections.abc import Iterable, Mapping
from typing import Any

from fgc_core.figures.looks import Look
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, FORBIDDEN
from fgc_core.model.results import Result, checked_result


def _sum(terms: Iterable[tuple[float, int]]) -> str:
    parts = [f"{coefficient!r} x{e}" for coefficient, e in terms]
    return "\n   + ".join(" + ".join(parts[i : i + 6]) for i in range(0, len(parts), 6))


def to_lp(result: Result) -> str:
    """The last round's LP over all edges, for another solver.

    Args:
        result: What `solve` returned with trace=True.

    Returns:
        Text in CPLEX LP format, in which x<e> is the edge with index e.

    Raises:
        InputError: If the result has no trace, is infeasible, or its LP was not finished.
    """
    instance = checked_result(result, traced=True).instance
    if witness := result.witness:
        raise InputError(
            f"The instance is infeasible, so no LP was solved. {witness.shortfall}. "
            f"{witness.remedy}."
        )
    if result.x is None:
        raise InputError(f"The LP was not finished. {result.interrupted}. Solve it to its end.")
    if not result.final_rows:
        raise InputError("The LP's rows were too long to keep. Use a part of the graph.")
    objective = _sum((price, e) for e, price in enumerate(instance.price.tolist()))
    lines = [f"\\ ({instance.p},{instance.q})-FGC. x<e> is the edge with index e.", "Minimize"]
    lines += [f" cost: {objective}", "Subject To"]
    for place, (row, _) in enumerate(result.final_rows):
        rest = (e for e in instance.crossing(row.side).tolist() if e not in row.J)
        terms = (
            (row.safe_coefficient if instance.safe[e] else row.unsafe_coefficient, e) for e in rest
        )
        lines.append(f" r{place}: {_sum(terms)} >= {row.rhs}")
    lines.append("Bounds")
    for e, state in enumerate(instance.state):
        lines.append(f" {int(state == BUILT)} <= x{e} <= {int(state != FORBIDDEN)}")
    return "\n".join([*lines, "End\n"])


def to_python(
    graph_file: str,
    picture_file: str,
    look: Look,
    x_code: str,
    options: Mapping[str, Any],
    drawing: Mapping[str, Any],
) -> str:
    """A script that reads a saved graph, and saves this look of it as SVG.

    With `x_code`, it solves with these options and takes the look's x from that expression.
    `drawing` has the further arguments of `to_svg`.
    """

    def literal(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {literal(key): literal(item) for key, item in value.items()}
        if isinstance(value, str) or not isinstance(value, Iterable):
            return value.item() if hasattr(value, "item") else value
        return list(map(literal, value))

    given = {key: literal(value) for key, value in vars(look).items()}
    usual = {key: literal(value) for key, value in vars(Look()).items()}
    fields = {key: repr(value) for key, value in given.items() if value != usual[key]}
    lines = [f"instance = fgc_core.read({graph_file!r})"]
    if x_code and "x" in fields:
        arguments = "".join(f", {key}={value!r}" for key, value in options.items())
        lines.append(f"result = fgc_core.solve(instance{arguments})")
        fields["x"] = x_code
    lines += ["look = looks.Look(", *(f"    {key}={value}," for key, value in fields.items()), ")"]
    more = "".join(f", {key}={value!r}" for key, value in drawing.items())
    lines.append(f"picture = svg.to_svg(instance, look{more})")
    lines.append(f'Path({picture_file!r}).write_text(picture, encoding="utf-8")')
    head = (
        "from pathlib import Path\n\nimport fgc_core\nfrom fgc_core.figures import looks, svg\n\n"
    )
    return head + "\n".join(lines) + "\n"
