"""Pictures, listings and the notebook."""

import io
import re
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import highspy
import nbformat
import numpy as np
import pytest
from graphs import AWKWARD, whole
from nbclient import NotebookClient
from PIL import Image
from pyvis.network import Network

from fgc_core import InputError, Instance, generate, samples, solve
from fgc_core.figures import listings, looks, panes, png, scene, svg, tikz, to_pyvis
from fgc_core.figures._sizes import pages_for

PAIR = Instance.from_edges([("Düsseldorf", "Köln", 5, True), *[("Köln", "Düsseldorf", 1)] * 2])


def texts(picture):
    return [e.text for e in ElementTree.fromstring(picture).iter() if e.tag.endswith("}text")]


def cut_look(title="A cut"):
    look = looks.inequality(PAIR, np.array([1 / 3, 1, 0.5]), [0], [1])
    look.title = title
    return look


@pytest.mark.parametrize("labels", ["", "cost"])
@pytest.mark.parametrize("key", ["sndlib/germany50", "sndlib/janos-us", "topozoo/Geant2012"])
def test_no_label_collides_and_every_node_is_named(key, labels):
    instance = samples.network(key)
    if key.startswith("topozoo"):  # its bridges need a safe edge
        instance = instance.replace(safe=np.ones(instance.num_edges, bool))
    look = looks.design(solve(instance, method="paper").chosen)
    look.label_with, look.title = labels, key
    page = pages_for(instance, [look])[0]
    boxes = [(label.at, label.half) for label in page.labels]
    for (at, half), (other, other_half) in combinations(boxes, 2):
        assert (abs(at - other) >= half + other_half - 1e-6).any()
    for at, half in boxes:
        assert (at >= half).all() and (at + half <= (page.width, page.height)).all()
    for label in page.labels:
        for i, dot in enumerate(page.dots):
            assert (
                label.dot == i or (abs(label.at - dot.at) >= label.half + dot.radius - 1e-6).any()
            )
    assert {*instance.nodes, "Map: Natural Earth"} <= set(texts(svg.to_svg(instance, look)))


def test_tikz_of_a_real_network_fits_an_article_with_legible_labels():
    code = tikz.to_tikz(samples.network("sndlib/germany50"))
    unit, width = re.search(r"x=([\d.]+)pt.*?rectangle \((\d+)", code, re.S).groups()
    assert float(unit) * int(width) <= 345
    assert min(map(int, re.findall(r"fontsize{(\d+)}", code))) >= 7


def test_nodes_at_one_point_are_parted():
    a, b = pages_for(PAIR.replace(positions=np.zeros((2, 2))), [None])[0].dots
    assert np.hypot(*(a.at - b.at)) > 2 * a.radius


def test_a_picture_has_its_title_legend_shade_and_labels():
    look, shade = cut_look(), scene.COLOURS["shade"][0]
    picture, code = svg.to_svg(PAIR, look), tikz.to_tikz(PAIR, look)
    for words in ("A cut", "taken as bought (J)", "labels: x", "1/3"):
        assert words in texts(picture) and f"{{{words}}}" in code
    assert f'fill="{shade}"' in picture and r"\filldraw[fgc shade] (Dusseldorf.center)" in code
    look.label_with = "none"
    assert "1/3" not in texts(svg.to_svg(PAIR, look))


def test_greyscale_has_no_colour():
    used = re.findall(r'"#(\w{6})"', svg.to_svg(PAIR, cut_look(), greyscale=True))
    used += re.findall(r"{HTML}{(\w{6})}", tikz.to_tikz(PAIR, cut_look(), greyscale=True))
    assert len(set(used)) > 4 and all(colour == 3 * colour[:2] for colour in used)


def test_a_card_keeps_its_labels_large():
    picture = svg.to_svg(samples.sample("seven-towns"), width=300, legend=False)
    assert min(map(int, re.findall(r'font-size="(\d+)"', picture))) >= 11
    with pytest.raises(InputError, match="width"):
        svg.to_svg(PAIR, width=10)


def test_png_draws_accents_on_the_theme():
    plain = PAIR.replace(nodes=("Dusseldorf", "Koln"))
    assert png.to_png(PAIR) != png.to_png(plain)
    image = Image.open(io.BytesIO(png.to_png(PAIR, dark=True)))
    assert image.width == 1500 and max(image.getpixel((0, 0))[:3]) < 40


def test_a_crowded_png_looks_like_a_smoothed_one(monkeypatch):
    graph = Instance.from_edges([(u, v, 1, u % 3 == 0) for u, v in combinations(range(32), 2)])
    quick = Image.open(io.BytesIO(png.to_png(graph)))
    monkeypatch.setattr(png, "_UNSMOOTHED_LINES", None)
    smooth = Image.open(io.BytesIO(png.to_png(graph)))
    assert 0 < np.abs(np.array(quick.reduce(2), int) - smooth.reduce(2)).mean() < 2


def test_panes_side_by_side():
    both = [cut_look("One"), cut_look("Two")]
    assert {"One", "Two"} <= set(texts(panes.side_by_side(PAIR, both, "svg")))
    assert panes.side_by_side(PAIR, both, "tex").count(r"\begin{tikzpicture}") == 2
    assert panes.side_by_side(PAIR, both, "png").startswith(b"\x89PNG")


def test_tikz_gives_each_node_a_name_of_its_own():
    code = tikz.to_tikz(Instance.from_edges([("a.b", "ab", 1), ("ab", "東京", 1), ("ab", "c", 1)]))
    assert re.findall(r"\\node\[fgc node\] \((.*?)\)", code) == ["ab-0", "ab-1", "v-2", "c"]


def test_pyvis_is_offline_and_keeps_parallel_edges_and_names():
    name = '</script><a href="x">'
    network = to_pyvis(PAIR.replace(nodes=(name, "b")), cut_look(name))
    assert isinstance(network, Network)
    assert [edge["id"] for edge in network.edges] == [0, 1, 2]
    assert network.nodes[0]["label"] == name
    page = network.generate_html()
    assert name not in page and not re.search(r"<(script|link)[^>]+(src|href)=", page)


def test_networkx_graphs_carry_the_result_and_solve_again():
    result = solve(PAIR)
    graph = result.to_networkx()
    edge = {"cost": 1, "safe": False, "state": "open", "x": 1, "chosen": True}
    assert graph.edges["Köln", "Düsseldorf", 2] == edge
    assert graph.edges["Köln", "Düsseldorf", 0]["chosen"] is False
    assert solve(PAIR.to_networkx()).cost == solve(graph).cost == result.cost


def test_svg_keeps_names_as_text():
    root = ElementTree.fromstring(svg.to_svg(whole()))
    assert set(AWKWARD) <= {element.text for element in root if element.tag.endswith("text")}


def test_tikz_escapes_names():
    code = tikz.to_tikz(Instance.from_edges([("a_1%", "\\b{$}", 1)]))
    assert r"{a\_1\%};" in code
    assert r"{\textbackslash{}b\{\$\}};" in code


def test_the_final_lp_solves_to_the_same_bound(tmp_path):
    result = solve(generate("geometric", 25, 1), 2, 2, "lp", trace=True)
    (tmp_path / "final.lp").write_text(listings.to_lp(result))
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(tmp_path / "final.lp"))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(result.lp_bound)


@pytest.mark.parametrize(
    ("options", "words"), [({"q": 9}, "infeasible"), ({"time_limit": 0}, "not finished")]
)
def test_there_is_no_final_lp_unless_one_was_solved(options, words):
    with pytest.raises(InputError, match=words):
        listings.to_lp(solve(generate("cycle", 4, safe_share=0), trace=True, **options))


def test_a_large_drawing_says_what_it_leaves_out():
    drawing = scene.scene(generate("complete", 100))
    assert len(drawing.edges) == scene.MAX_EDGES
    assert "3,000 of 4,950 edges" in drawing.omitted


def test_the_notebook_runs_and_draws():
    notebook = nbformat.read(Path(__file__).parents[2] / "docs" / "notebook.ipynb", 4)
    NotebookClient(notebook, timeout=200).execute()
    shown = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", ())]
    assert any("image/svg+xml" in data for data in shown)
    assert any("application/vnd.jupyter.widget-view+json" in data for data in shown)
    assert any("<svg" in data.get("text/html", "") for data in shown)


def test_a_ring_in_a_line_is_drawn_as_a_ring_however_long():
    count = 1200
    ring = Instance.from_edges([(v, (v + 1) % count, 1) for v in range(count)])
    drawing = scene.scene(ring.replace(positions=[(v, 0) for v in range(count)]))
    assert [edge.id for edge in drawing.edges if edge.bend] == [count - 1]
