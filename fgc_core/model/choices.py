"""The names that an argument may take. `fgc --help` reads them, so nothing is imported here."""

METHODS = ("best", "exact", "paper", "augment", "lp")
ORACLES = ("fast", "paper")
FAMILIES = ("cycle", "wheel", "grid", "complete", "geometric", "random")
