"""The app's charts as Plotly figures, for a notebook or a paper."""

import plotly.graph_objects as go

from fgc_core.analysis import cut_survey, rounding
from fgc_core.figures import plots
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import whole_number
from fgc_core.model.results import Result, Round, checked_result


def bound_by_round(result: Result) -> go.Figure:
    """The LP's value in each round.

    Args:
        result: What `solve` returned with trace=True.

    Returns:
        A Plotly figure.
    """
    return go.Figure(plots.bound_by_round([each.objective for each in _rounds(result)]))


def cuts_checked(result: Result, round: int | None = None) -> go.Figure:
    """One round's cuts by capacity and slack, with the thresholds p(p+q) and 2p(p+q).

    Up to 14 nodes it has every cut. Beyond, it has those that were checked, and a sample of others.

    Args:
        result: What `solve` returned with trace=True.
        round: From 1. By default the last.

    Returns:
        A Plotly figure.
    """
    rounds = _rounds(result)
    step = rounds[-1 if round is None else whole_number("round", round, 1, len(rounds)) - 1]
    sides = [tuple(sorted(step.sides.at(i).tolist())) for i in range(step.sides.size)]
    survey = cut_survey.survey(result.instance, step.x, sides, Control())
    return go.Figure(plots.cuts(result.instance, survey))


def costs_of_draws(result: Result, scale: float = 1.5, draws: int = 200) -> go.Figure:
    """A histogram of the costs of independent roundings of x, feasible or not.

    Args:
        result: What `solve` returned.
        scale: Each edge's chance is this times its x, and at most 1.
        draws: How many. They have the seeds from 0, as in the app.

    Returns:
        A Plotly figure.
    """
    x, seeds = _x(result), range(whole_number("draws", draws, 1, 100_000))
    if not isinstance(scale, int | float) or not 0 < scale < 1e9:
        raise InputError(f"The scale is {scale!r}. Give a number above 0, such as 1.5.")
    drawn = rounding.draws(result.instance, x, scale, seeds, Control())
    return go.Figure(plots.costs_of_draws([(each.cost, each.witness is None) for each in drawn]))


def failure_by_scale(result: Result) -> go.Figure:
    """The share of roundings of x that are not feasible, at scales from 1 to the paper's.

    Args:
        result: What `solve` returned.

    Returns:
        A Plotly figure.
    """
    x = _x(result)
    return go.Figure(plots.failure_by_scale(rounding.failure_rates(result.instance, x, Control())))


def _rounds(result: Result) -> tuple[Round, ...]:
    if not checked_result(result, traced=not getattr(result, "witness", None)).trace:
        raise InputError(f"This solve has no rounds to chart: its status is {result.status}.")
    return tuple(result.trace or ())


def _x(result: Result) -> Floats:
    x = checked_result(result).x
    if x is None:
        raise InputError(f"This solve has no x to round: its status is {result.status}.")
    return x
