"""What each term means. A panel shows this when the term is pointed at or focused."""

TERMS = {
    "safe": "A safe edge never fails. It is drawn solid.",
    "unsafe": "An unsafe edge may fail, up to q of them at once. It is drawn dashed.",
    "design": "A set of edges to buy. It is feasible if it stays p-edge-connected after any q "
    "unsafe edges fail.",
    "p-edge-connected": "Every two nodes are joined by p paths that share no edge.",
    "cut": "Split the nodes in two. The edges from one part to the other are a cut.",
    "side": "One of the two parts into which a cut splits the nodes. It is shaded.",
    "LP": "The linear program: the same problem, except that an edge may be bought in part. So its "
    "optimum is a lower bound, and no design costs less.",
    "x": "How much of an edge the LP buys, from 0 to 1. It is drawn as the edge's width.",
    "J": "Some edges of the cut that we suppose to be bought whole. They are highlighted, and each "
    "takes one of the cut's places.",
    "K": "The edges of the cut that are not in J.",
    "capacity": "What x puts across a cut, counting (p + q)·x for a safe edge and p·x for an "
    "unsafe one. Every cut needs p(p+q).",
    "gap": "How far a design's cost lies above a lower bound, as a share of that bound.",
    "integrality gap": "The optimum divided by the LP bound: how much the LP underestimates.",
    "slack": "An inequality's left-hand side less its right-hand side. Below 0 it is violated, and "
    "at 0 it is tight.",
    "tight": "Met with nothing to spare: the two sides of the inequality are equal.",
    "oracle": "The routine that takes an x and finds an inequality that it violates, or shows that "
    "there is none.",
    "knapsack cover": "Even if some edges of a cut were bought whole, the others would have to "
    "supply the rest, and none may count for more than that rest. It is the paper's inequality "
    "(5), where (q−b)⁺ is q−b, or 0 if that is negative.",
    "reduced cost": "An edge's cost, less what it is worth to the tight constraints. Above 0 the "
    "LP leaves the edge out; below 0 it buys all of it.",
    "dual": "The price of an inequality: how fast the bound would fall if it asked for less.",
}
