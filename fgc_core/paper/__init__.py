"""The paper in plain Python. Nothing here is compiled or tuned.

Ibrahimpur and Végh, "An O(log n)-Approximation Algorithm for (p,q)-Flexible Graph Connectivity via
Independent Rounding", arXiv 2501.12549, version 1. Read `cuts`, `inequality`, `separation`,
`feasibility`, `rounding`, `chances` and `uncrossing`, in that order.

Each result is one function, but for two: Theorem 1.5 is a count that the paper cites from Karger,
and Theorem 2.5 needs an LP solver, so its code is `solver/lp/loop.py`.

A cut is named by one of its sides, a tuple of node indices. x has one float or Fraction an edge.
The pages explain a solve with these functions, and the tests hold the compiled solver against them.
"""
