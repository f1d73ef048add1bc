"""Data, and nothing that solves: instances, results, errors and limits."""
