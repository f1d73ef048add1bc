"""Playing the oracle, the adversary and the designer on the current graph."""
