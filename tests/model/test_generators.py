"""Seeded families of graphs."""

import pytest

from fgc_core import InputError, generate, read
from fgc_core.cli import main
from fgc_core.model import choices


@pytest.mark.parametrize(
    ("family", "edges"),
    [("cycle", 9), ("wheel", 16), ("grid", 12), ("complete", 36), ("random", 54)],
)
def test_sizes(family, edges):
    assert generate(family, 9).num_edges == edges


@pytest.mark.parametrize("family", choices.FAMILIES)
def test_generators_are_seeded_and_the_cli_agrees(family, tmp_path):
    path = tmp_path / "g.json"
    assert main(["generate", family, "-n", "20", "--seed", "3", "-o", str(path)]) == 0
    graph = read(path)
    assert graph == generate(family, 20, 3)
    assert graph.problem_key != generate(family, 20, 4).problem_key
    assert graph.safe.sum() == round(0.3 * graph.num_edges)


def test_too_large_a_family_is_refused():
    with pytest.raises(InputError, match="past the limit"):
        generate("complete", 50_000)


def test_the_name_tells_graphs_apart():
    assert generate("geometric", 12).name == "geometric-12-seed-0"
    assert generate("geometric", 12, 1, 0.5, 4).name == "geometric-12-seed-1-neighbours-4-safe-0.5"
    assert generate("cycle", 12, neighbours=4) == generate("cycle", 12)


@pytest.mark.parametrize(
    "arguments",
    [(["grid"], 9), ("grid", "9"), ("grid", 9, -1), ("grid", 9, 0, "x"), ("grid", 9, 0, 0.3, 0)],
)
def test_bad_arguments(arguments):
    with pytest.raises(InputError):
        generate(*arguments)
