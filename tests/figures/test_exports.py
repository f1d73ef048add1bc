"""Pictures, listings and the notebook."""

from pathlib import Path
from xml.etree import ElementTree

import highspy
import nbformat
import pytest
from graphs import AWKWARD, whole
from nbclient import NotebookClient

from fgc_core import Instance, generate, solve
from fgc_core.figures import listings, scene, svg, tikz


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


def test_a_large_drawing_says_what_it_leaves_out():
    drawing = scene.scene(generate("complete", 100))
    assert len(drawing.edges) == scene.MAX_EDGES
    assert "3,000 of 4,950 edges" in drawing.omitted


def test_the_notebook_runs_and_draws():
    notebook = nbformat.read(Path(__file__).parents[2] / "docs" / "notebook.ipynb", 4)
    NotebookClient(notebook, timeout=200).execute()
    shown = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", ())]
    assert any("image/svg+xml" in data for data in shown)
    assert any("<svg" in data.get("text/html", "") for data in shown)
