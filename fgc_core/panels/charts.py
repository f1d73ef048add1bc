"""Small charts in HTML and SVG, so that they work in every host."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise

from markupsafe import Markup

from fgc_core.figures.numbers import in_full, number
from fgc_core.panels.markup import app_only, button, frame_range, installed_only, join, tag

_MOST_DOTS, _BINS, _MOST_HEIGHT = 40, 16, 62


def full_size(name: str, label: str = "Enlarge") -> Markup:
    """The button that opens the screen's chart of this name in Plotly, which only the app has."""
    return app_only(installed_only(button(label, {"op": "chart", "name": name})))


@lru_cache(256)
def bound_by_round(bounds: tuple[float, ...], current: int, keys: tuple[str, ...] = ()) -> Markup:
    """The LP's value in each round, up to the `current` one in colour. With `keys`, a scrubber."""
    count, low, high = len(bounds), min(bounds), max(bounds)
    shown = sorted(
        {round(i * (count - 1) / _MOST_DOTS) for i in range(_MOST_DOTS + 1)} | {max(current - 1, 0)}
    )

    def at(i: int) -> tuple[str, float]:
        rise = (bounds[i] - low) / (high - low) if high - low > 1e-9 * high else 0.5
        return f"{100 * i / (count - 1) if count > 1 else 50:.1f}%", round(30 - 24 * rise, 1)

    def css(i: int) -> str:
        return "fgc-reached" if i < current else "fgc-ahead"

    lines = (
        tag("line", x1=at(i)[0], y1=at(i)[1], x2=at(j)[0], y2=at(j)[1], css=css(j))
        for i, j in pairwise(shown)
    )
    dots = (tag("circle", cx=at(i)[0], cy=at(i)[1], r=2.5, css=css(i)) for i in shown)
    x, y = at(max(current - 1, 0))
    marker = tag("circle", cx=x, cy=y, r=6 if current else 0, css="fgc-reached fgc-marker")
    words = tag("span", "LP's lower bound", tag("br"), "by round")
    if current:
        words = tag("span", "LP's lower bound", tag("br"), tag("b", in_full(bounds[current - 1])))
    scrubber = frame_range("Round", keys, max(current - 1, 0)) if len(keys) > 1 else None
    drawn = tag("div", tag("svg", marker, *lines, *dots), scrubber)
    return tag("div", words, drawn, full_size("bound_by_round"), css="fgc-bounds")


def costs_of_draws(draws: Sequence[tuple[float, bool]]) -> Markup:
    """A histogram of (cost, is feasible). The last draw's bar is marked."""
    costs = [cost for cost, _ in draws]
    low, high = min(costs), max(costs)

    def bin_of(cost: float) -> int:
        return (
            min(int(_BINS * (cost - low) / (high - low)), _BINS - 1) if high > low else _BINS // 2
        )

    counts = Counter((bin_of(cost), is_feasible) for cost, is_feasible in draws)
    unit = _MOST_HEIGHT / max(6, *(counts[i, True] + counts[i, False] for i in range(_BINS)))

    def bar(i: int) -> Markup:
        kinds = ((False, "fgc-broken"), (True, "fgc-feasible"))
        parts = (
            tag("i", css=css, style=f"height: {unit * counts[i, kind]:.1f}px")
            for kind, css in kinds
        )
        return tag("div", *parts, aria_current="true" if i == bin_of(costs[-1]) else None)

    feasible = sum(is_feasible for _, is_feasible in draws)
    legend = join(
        tag("i", css="fgc-feasible"),
        f"{feasible:,} feasible ",
        tag("i", css="fgc-broken"),
        f"{len(draws) - feasible:,} not",
    )
    axis = (
        tag("span", number(low, 4)),
        tag("span", "Cost of draws: ", legend),
        tag("span", number(high, 4)),
    )
    return tag(
        "div",
        tag("div", *map(bar, range(_BINS)), css="fgc-bars"),
        tag("p", *axis),
        full_size("costs_of_draws"),
        css="fgc-histogram",
    )


def cost_scale(bound: float, best: float, rounded: float, now: float) -> Markup:
    """One axis from 0, with the LP bound, the best design and the rounded solution marked on it.

    The bar reaches to `now`, the cost of the design on show.
    """
    top = max(rounded, best) or 1

    def place(value: float) -> str:
        return f"--at: {value / top:.2%}"

    def label(name: str, value: float, css: str) -> Markup:
        return tag("span", f"{name} ", tag("b", in_full(value)), css=css, style=place(value))

    kinds = {"fgc-at-bound": bound, "fgc-at-best": best, "fgc-at-rounded": rounded}
    ticks = (tag("i", css=css, style=place(value)) for css, value in kinds.items())
    return tag(
        "div",
        tag("p", label("Best design", best, "fgc-at-best")),
        tag("div", tag("b", style=place(now)), *ticks),
        tag(
            "p",
            label("LP bound", bound, "fgc-at-bound"),
            label("Rounded", rounded, "fgc-at-rounded"),
            style=place(bound),
        ),
        css="fgc-scale",
    )


def ladder(bounds: Mapping[str, float], designs: Mapping[str, float]) -> Markup:
    """Lower bounds and designs' costs, as bars from 0."""
    top = max(*bounds.values(), *designs.values()) or 1

    def row(name: str, value: float) -> Markup:
        bar = tag(
            "i",
            style=f"width: {100 * value / top:.1f}%",
            css="fgc-design" if name in designs else None,
        )
        return tag("div", tag("dt", name), tag("dd", in_full(value)), bar)

    return tag("dl", *(row(*item) for item in {**bounds, **designs}.items()), css="fgc-ladder")
