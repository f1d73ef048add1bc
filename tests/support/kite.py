"""Four towns and five links, for files of many shapes that must all give this graph."""

import networkx as nx

LINKS = [
    ("Elm", "Fir", 2),
    ("Fir", "Oak", 9),
    ("Oak", "Yew", 4),
    ("Yew", "Elm", 8),
    ("Elm", "Oak", 6),
]
NAMES = ["Elm", "Fir", "Oak", "Yew"]
GRAPH = nx.Graph()
GRAPH.add_weighted_edges_from(LINKS)


def rows(template, both_ways=False):
    """The template for each link: names u and v, numbers i and j, cost c, place e."""
    links = LINKS + [(v, u, c) for u, v, c in LINKS if both_ways]
    return "".join(
        template.format(u=u, v=v, c=c, e=e, i=NAMES.index(u) + 1, j=NAMES.index(v) + 1) + "\n"
        for e, (u, v, c) in enumerate(links, 1)
    )


def assert_is_kite(instance):
    """Under its names, or under numbers from 1."""
    names = [NAMES[int(name) - 1] if name.isdecimal() else name for name in instance.nodes]
    assert sorted(names) == NAMES
    ends = zip(instance.tail, instance.head, instance.cost, strict=True)
    found = sorted((*sorted((names[u], names[v])), c) for u, v, c in ends)
    assert found == sorted((*sorted((u, v)), c) for u, v, c in LINKS)
