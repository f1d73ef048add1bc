"""Telling parallel edges apart in words."""

from fgc_core.model.instance import Instance


def distinct_edge_name(instance: Instance, e: int) -> str:
    """An edge's ends, and what tells it from any parallel edge: its tag, or else its row.

    >>> bundle = Instance.from_edges([("a", "b", 5, True), ("a", "b", 1), ("b", "a", 2)])
    >>> [distinct_edge_name(bundle, e) for e in range(3)]
    ['a–b (safe)', 'a–b (row 2)', 'b–a (row 3)']
    """
    tail, head, u, v = instance.tail, instance.head, instance.tail[e], instance.head[e]
    tags = instance.safe[((tail == u) & (head == v)) | ((tail == v) & (head == u))].tolist()
    if len(tags) == 1:
        return instance.edge_name(e)
    tag = "safe" if instance.safe[e] else "unsafe"
    return (
        f"{instance.edge_name(e)} ({tag if tags.count(instance.safe[e]) == 1 else f'row {e + 1}'})"
    )
