"""Numbers as every page and export writes them."""


def number(value: float, digits: int = 7) -> str:
    """A number as people read it: 4445.943, 0.6667, 12,345,678."""
    if 1e6 <= abs(value) < 1e15:
        return f"{value:,.0f}"
    return f"{value + 0.0:.{digits}g}"
