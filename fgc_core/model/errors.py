"""The errors a caller is meant to catch."""


class InputError(ValueError):
    """Input that cannot be used. The message names the place, the value and the remedy."""


class SolverError(RuntimeError):
    """A numerical back end failed on valid input."""
