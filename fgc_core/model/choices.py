"""The names that an argument may take. `fgc --help` reads them, so nothing is imported here."""

# The registry of methods. Each is the function `perform` of fgc_core/solver/methods/NAME.py.
SOLVE_METHODS = {
    "best": "a near-optimal design in bounded effort",
    "exact": "a proved optimum",
    "paper": "the paper's rounding, unaltered",
    "augment": "the earlier two-stage algorithm",
    "iterative": "iterative rounding of the LP's vertices",
    "lp": "the LP optimum alone",
}
ORACLES = ("fast", "paper")
FAMILIES = ("cycle", "wheel", "grid", "complete", "geometric", "random")
KEPT_PROPERTIES = ("fractional", "gap", "beats-robust", "infeasible")  # by `fgc shrink`
USUAL_RATIO = 1.01  # of optimum to LP, for the property gap
