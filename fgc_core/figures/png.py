"""A picture as PNG."""

from fgc_core.figures.font import font_file
from fgc_core.figures.looks import Look
from fgc_core.figures.svg import to_svg
from fgc_core.model.instance import Instance

_ZOOM = 2.5  # a small graph is then 1,500 pixels wide, which fills a slide
_CROWD, _CROWDED_ZOOM = 1_500, 1.25  # more lines than this are slow to paint in many pixels


def to_png(
    instance: Instance,
    look: Look | None = None,
    *,
    greyscale: bool = False,
    dark: bool = False,
    legend: bool = True,
    size: str = "page",
) -> bytes:
    """The picture that `to_svg` gives, in pixels enough for a slide.

    Args:
        instance: The graph.
        look: What to show of it, such as `looks.outcome(result)`. By default the graph alone.
        greyscale: Whether to do without colour, for print.
        dark: Whether to draw for a dark background.
        legend: Whether to draw the legend.
        size: `page`, or `slide` to fit a 16:9 Beamer frame under its title.

    Returns:
        The bytes of a PNG file.
    """
    return _rendered(
        to_svg(instance, look, greyscale=greyscale, dark=dark, legend=legend, size=size)
    )


def _rendered(svg: str) -> bytes:
    """Latin, Greek and Cyrillic come from the font that is installed with the package."""
    import resvg_py  # the static site has none, and offers no PNG

    zoom = _CROWDED_ZOOM if svg.count("<path") > _CROWD else _ZOOM
    return bytes(resvg_py.svg_to_bytes(svg_string=svg, zoom=zoom, font_files=[font_file()]))
