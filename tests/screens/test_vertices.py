"""What the screens say of vertices."""

from visiting import frame, press, visit, words

from fgc_core import Instance, samples


def said(workspace):
    return words(frame(workspace).panel)


def test_a_student_sees_iterative_rounding_meet_a_quarter():
    workspace = visit(samples.sample("all-quarters"), "rounding?panel=iterative")
    assert "the largest x, 1/4" in said(workspace)
    while "Buy them, and go on" in said(workspace):
        press(workspace, "Buy them, and go on")
    assert "at most 4 × the LP bound" in said(workspace)


def test_tight_cuts_opens_on_the_basis():
    workspace = visit(key="tight")
    assert "fixed by 12 tight rows" in said(workspace) and "is laminar" in said(workspace)
    assert frame(workspace).pictures[0].look.outlines


def test_a_large_tied_optimum_is_called_no_vertex_until_one_is_found(monkeypatch):
    monkeypatch.setattr("fgc_core.model.limits.VERTEX_EDGES", 0)  # so that this graph is large
    edges = []
    for hub in range(0, 12, 3):
        a, b, after = hub + 1, hub + 2, (hub + 3) % 12
        edges += [(hub, a, 0)] * 4 + [(a, b, 0)] * 3 + [(b, after, 0), (a, b, 1)]
        edges += [(hub, b, 2, True), (a, after, 2, True), (b, after, 2, True)]
    graph = Instance.from_edges(edges, p=1, q=4)
    assert "no vertex" in said(visit(graph, "values"))
    workspace = visit(graph, "tight")
    assert "no vertex" in said(workspace) and "could go on" not in said(workspace)
    assert "no vertex" not in said(press(workspace, "Find a vertex"))
