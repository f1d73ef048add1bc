"""A user's own x, from a list, a dict, a column, a second file or a paste."""
