"""Playing the oracle and the adversary on the current graph. The designer is the Check view."""
