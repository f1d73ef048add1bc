"""The research lab: sweeps, comparisons and the gap search."""
