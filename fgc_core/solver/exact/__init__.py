"""Method `exact`: the integer program (4)-(6), by branch-and-cut."""
