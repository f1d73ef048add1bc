"""The LP's dual: the weights on its constraints that prove the bound."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

import numpy as np

from fgc_core.document.document import Document
from fgc_core.figures import looks
from fgc_core.figures.numbers import fraction, in_full
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.model.wording import file_name
from fgc_core.panels import designs, inequality
from fgc_core.panels.markup import Line, button, listing, note, row_of, say
from fgc_core.screens import moments
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import Cover, Effect, Point, Screen, View, point
from fgc_core.workbench.certifying import certificate_of
from fgc_core.workbench.lp_certificate import Certificate

_EXACT = (
    "All of it is exact, though long fractions are shown as decimals. The command fgc verify "
    "checks the certificate."
)


@dataclass(frozen=True)
class Moment:
    cut: int = moments.number(0, of_problem=True)


@dataclass(frozen=True)
class Facts:
    """`rows` are constraints with their weights, those that add the most first."""

    x: Point
    bound: float
    rows: tuple[tuple[Cover, float], ...]
    why_inexact: str = ""
    is_other_x: bool = False


def _certified(result: Result, _: Instance, control: Control) -> Certificate | str:
    """The exact solution, or the reason why there is none."""
    try:
        return certificate_of(result, control)
    except InputError as error:
        return str(error)


def _certificate(document: Document, jobs: Jobs) -> Certificate | str:
    work = partial(_certified, solves.optimum(jobs, document.instance))
    return jobs.value("certificate", document.instance, work)


def facts(_: Moment, document: Document, jobs: Jobs) -> Facts:
    result, exact = solves.optimum(jobs, document.instance), _certificate(document, jobs)
    weighted: list[tuple[Cover, float | Fraction, int]]
    if isinstance(exact, str):
        weighted = [(Cover.of(row), dual, row.rhs) for row, dual in result.final_rows if dual > 0]
        found = Facts(point(result.x), result.lp_bound or 0.0, (), exact)
    else:
        weighted = [(Cover.of(row), row.multiplier, row.rhs) for row in exact.rows]
        is_other = not np.allclose(point(exact.x), point(result.x), atol=1e-6)
        found = Facts(point(exact.x), float(exact.bound), (), is_other_x=is_other)
    weighted.sort(key=lambda row: -row[1] * row[2])
    return replace(found, rows=tuple((cover, float(weight)) for cover, weight, _ in weighted))


def show(view: View[Moment, Facts]) -> Frame:
    instance, found, chosen = view.instance, view.facts, view.moment.cut - 1
    x, rows = np.array(found.x), [(cover.at(instance, found.x), w) for cover, w in found.rows]
    amounts = [weight * row.rhs for row, weight in rows]

    def line(place: int) -> Line:
        row, weight = rows[place]
        cells = (
            inequality.name_of(instance, row),
            row.rhs,
            fraction(weight, 4),
            fraction(amounts[place], 5),
        )
        send = view.to(cut=0 if place == chosen else place + 1)
        return Line(cells, row.J or designs.lit(instance, row.side), send, place == chosen)

    lines = list(map(line, range(min(len(rows), designs.MOST_LINES))))
    if rest := amounts[designs.MOST_LINES :]:
        lines.append(Line((f"{len(rest):,} more", "", "", fraction(sum(rest), 5))))
    if abs(correction := found.bound - sum(amounts)) > 1e-8 * found.bound:
        lines.append(Line(("Correction for edges at x = 1", "", "", fraction(correction, 5))))
    look, words = looks.lp_values(x), None
    if 0 <= chosen < len(rows):
        row = rows[chosen][0]
        look, words = (
            looks.inequality(instance, x, row.side, row.J),
            inequality.written_out(instance, x, row),
        )
    look.title, total = "the proof of the bound", Line(("LP bound", "", "", in_full(found.bound)))
    standing = say(_EXACT, "small")
    if found.why_inexact:
        standing = note(f"These are decimals, and no exact proof. {found.why_inexact}", "warning")
    return view.frame(
        look,
        say(
            f"Why nothing costs under {in_full(found.bound)}: weight these inequalities and add "
            "them."
        ),
        listing(("Cut", "Needs", "Weight", "Adds"), lines, total, short=words is not None),
        words,
        standing,
        note("Several x are optimal. The proof's is not the one of the other screens.")
        if found.is_other_x
        else None,
        actions=row_of(
            None
            if found.why_inexact
            else button("Download the certificate", {"op": "save_certificate"})
        ),
    )


def _save(document: Document, _: Moment, jobs: Jobs, __: object) -> Effect:
    exact, instance = _certificate(document, jobs), document.instance
    if isinstance(exact, str):
        raise InputError(exact)
    return Effect(
        file=(
            file_name(instance.name, "certificate.json"),
            replace(exact, instance=instance).dumps(),
        )
    )


SCREEN = Screen(
    "dual",
    "Dual",
    Moment,
    Facts,
    facts,
    show,
    edits={"save_certificate": _save},
    own_x=lambda view: view.facts.x,
)
