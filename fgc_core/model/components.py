"""The connected components of a graph whose edges arrive one at a time."""


class Components:
    """A union-find structure over the nodes 0 to n − 1."""

    def __init__(self, n: int) -> None:
        self.count = n
        self._parent = list(range(n))

    def first_node(self, node: int) -> int:
        """The least node in this node's component."""
        parent = self._parent
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    def join(self, u: int, v: int) -> bool:
        """Add the edge u–v. Returns whether it joined two components."""
        u, v = self.first_node(u), self.first_node(v)
        if u == v:
            return False
        self._parent[max(u, v)] = min(u, v)
        self.count -= 1
        return True
