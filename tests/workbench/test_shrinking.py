"""Shrinking keeps its property, and ends where no step does."""

import threading

import brute
import pytest

from fgc_core import InputError, Instance, generate, samples, shrink, solve
from fgc_core.model import editing
from fgc_core.model.choices import KEPT_PROPERTIES
from fgc_core.model.control import Control
from fgc_core.workbench import properties
from fgc_core.workbench.properties import PROPERTIES


def one_step_smaller(graph):
    rows = list(zip(graph.tail, graph.head, graph.cost, graph.safe.tolist(), strict=True))
    for e, (u, v, *_) in enumerate(rows):
        merged = [(u if a == v else a, u if b == v else b, *rest) for a, b, *rest in rows]
        contracted = [row for row in merged if row[0] != row[1]]
        for rest, lost in ((rows[:e] + rows[e + 1 :], 0), (contracted, 1)):
            smaller = Instance.from_edges(rest, p=graph.p, q=graph.q)
            if smaller.num_nodes == graph.num_nodes - lost >= 2:
                yield smaller


@pytest.mark.parametrize("key", KEPT_PROPERTIES)
def test_each_property_is_kept_in_a_minimal_graph(key):
    instance = generate("geometric", 12, 1).replace(p=9 if key == "infeasible" else 2, q=2)
    keep = PROPERTIES[key].test
    small = shrink(instance, keep)
    assert keep(small) and small.num_edges < instance.num_edges
    assert (small.p, small.q) == (instance.p, instance.q) and set(small.nodes) < set(instance.nodes)
    assert not any(map(keep, one_step_smaller(small)))


def test_the_properties_mean_what_they_say():
    assert tuple(PROPERTIES) == KEPT_PROPERTIES
    quarters, three = samples.sample("all-quarters"), samples.sample("three-bounds")
    assert PROPERTIES["gap"].test(quarters, ratio=1.3)
    assert not PROPERTIES["gap"].test(quarters, ratio=1.31)
    assert brute.lp_optimum(three) > brute.lp_optimum(three, "robust")
    assert PROPERTIES["beats-robust"].test(three) and not PROPERTIES["infeasible"].test(three)
    assert [key for key in PROPERTIES if PROPERTIES[key].test(three.replace(p=9))] == ["infeasible"]


@pytest.mark.parametrize("price", [1e8, 1e16])
def test_a_dear_bridge_hides_no_difference_between_bounds(price):
    def beside_a_bridge(name):
        graph = editing.add_node(samples.sample(name), "far")
        return editing.add_edges(graph, [0] * graph.p, graph.num_nodes - 1, price, True)

    assert PROPERTIES["beats-robust"].test(beside_a_bridge("three-bounds"))
    assert not PROPERTIES["beats-robust"].test(beside_a_bridge("safe-cycle"))
    assert not PROPERTIES["gap"].test(beside_a_bridge("two-nodes"), ratio=1 + 1e-10)


def test_a_gap_needs_no_proved_optimum(monkeypatch):
    monkeypatch.setattr("fgc_core.solver.run.has_directed_bound", lambda _: False)  # it proves it
    monkeypatch.setattr("fgc_core.solver.methods.exact.try_every_design", lambda _: None)
    ring = Instance.from_edges([(v, (v + 1) % 5, 1e9 + v, True) for v in range(5)] + [(0, 2, 3e9)])
    assert solve(ring, method="exact").status == "feasible"
    assert PROPERTIES["gap"].test(ring, ratio=1.5) and not PROPERTIES["gap"].test(ring, ratio=1.7)


def test_an_undecided_gap_is_not_called_absent(monkeypatch):
    quarters = samples.sample("all-quarters")
    monkeypatch.setattr(properties, "solve", lambda graph, **_: solve(graph, method="paper"))
    with pytest.raises(properties.Undecided, match="could not be decided"):
        PROPERTIES["gap"].test(quarters, ratio=1.3)


def test_stop_returns_the_best_so_far():
    instance, stop, stages = generate("cycle", 64), threading.Event(), []

    def progress(latest):
        stages.append(latest.stage)
        stop.set()

    small = shrink(instance, lambda _: True, control=Control(stop=stop, progress=progress))
    assert (small.num_nodes, stages) == (32, ["Shrunk to 32 nodes and 32 edges"])


def test_a_lone_node_goes_too():
    graph = Instance.from_edges([("a", "b", 1)], nodes=["z"])
    assert shrink(graph, lambda small: small.num_edges).nodes == ("a", "b")


@pytest.mark.parametrize(
    ("keep", "words"), [(lambda _: False, "does not hold"), ("gap", "function")]
)
def test_bad_input(keep, words):
    with pytest.raises(InputError, match=words):
        shrink(generate("cycle", 4), keep)
