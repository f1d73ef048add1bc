"""A whole solve as one HTML page that needs no network."""

from fgc_core.model.results import Result, checked_result


def to_html(result: Result) -> str:
    """The app's five stages with their player, as one page that works offline.

    Args:
        result: What `solve` returned with trace=True.

    Returns:
        The text of an HTML file.

    Raises:
        InputError: If the result has no trace.
    """
    from fgc_core.screens.story import of_result

    return of_result(checked_result(result, traced=not getattr(result, "witness", None)))
