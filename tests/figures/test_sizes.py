"""Slides, and zoomed pictures."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from fgc_core import InputError, generate, samples, solve
from fgc_core.figures import looks, png, svg, tikz
from fgc_core.figures._sizes import pages_for

TOWNS = samples.sample("seven-towns")
BEAMER_WIDTH, BEAMER_HEIGHT = 398.3, 205  # points in a 16:9 frame, under its title


def cover():
    step = solve(TOWNS, oracle="paper", method="paper", trace=True).trace[3]
    return looks.inequality(TOWNS, step.x, step.violated[0].side, step.violated[0].J)


@pytest.mark.parametrize("title", ["", "A long title " * 8])
@pytest.mark.parametrize("name", ["towns", "cover", "sndlib/germany50", "complete"])
def test_a_slide_fits_a_beamer_frame(name, title):
    graph = samples.network(name) if "/" in name else TOWNS
    graph = generate("complete", 20) if name == "complete" else graph
    look = replace(cover() if name == "cover" else looks.Look(), title=title)
    code = tikz.to_tikz(graph, look, size="slide")
    unit = float(re.search(r"x=([\d.]+)pt", code)[1])
    boxes = re.findall(r"useasboundingbox \(0,0\) rectangle \((\d+),(\d+)\)", code)
    assert 380 < unit * sum(int(width) for width, _ in boxes) < BEAMER_WIDTH
    assert {unit * int(height) < BEAMER_HEIGHT for _, height in boxes} == {True}
    assert code.startswith("% For") and "baseline" not in code  # \resizebox needs a height
    box = ElementTree.fromstring(svg.to_svg(graph, look, size="slide")).get("viewBox").split()
    assert int(box[2]) / int(box[3]) > 1.9


def test_a_slide_holds_the_inequality_beside_the_graph():
    assert "= 1/2 &lt; 1" in svg.to_svg(TOWNS, cover(), size="slide")
    assert png.to_png(TOWNS, cover(), size="slide", legend=False).startswith(b"\x89PNG")


def test_a_window_shows_only_what_lies_in_it():
    (page,) = pages_for(TOWNS, [looks.Look(window=(-60, 20, 40, 100))], legend=False)
    assert {label.text for label in page.labels if label.dot is not None} == {"A", "B"}
    assert all(page.shows(label.at) for label in page.labels)
    code = tikz.to_tikz(TOWNS, looks.Look(window=(-0.01, 41.99, 0.01, 42.01)))
    assert max(abs(float(x)) for x in re.findall(r"at \((-?[\d.]+),", code)) < 16_000


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"size": "a4"}, "page.*slide"),
        ({"size": "slide", "width": 500}, "either"),
        ({"look": looks.Look(window=(1, 1, 0, 0))}, "left, bottom"),
    ],
)
def test_a_bad_size_is_named(options, words):
    with pytest.raises(InputError, match=words):
        svg.to_svg(TOWNS, **options)
