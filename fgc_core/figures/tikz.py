"""A picture as TikZ, to \\input into a document that loads the tikz package."""

from fgc_core.figures._look import Look
from fgc_core.figures._style import COLOURS
from fgc_core.figures.scene import scene
from fgc_core.figures.shapes import page_of
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import Instance

_PT = 0.55  # points to a pixel
_ESCAPES = str.maketrans(
    {c: f"\\{c}" for c in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "✕": r"$\times$",
    }
)


def _point(at: Floats) -> str:
    return f"({at[0]:.1f},{at[1]:.1f})"


def to_tikz(instance: Instance, look: Look | None = None) -> str:
    page = page_of(scene(instance, look))
    lines = [rf"\begin{{tikzpicture}}[x={_PT}pt, y=-{_PT}pt]"]
    lines += [rf"\definecolor{{fgc{k}}}{{HTML}}{{{v[0][1:].upper()}}}" for k, v in COLOURS.items()]
    for s in page.strokes:
        a, c, b = s.points
        dashes = f", dash pattern=on {2 + s.width:.1f}pt off 3pt" * s.dashed
        lines.append(
            rf"\draw[fgc{s.colour}, line width={_PT * s.width:.2f}pt, opacity={s.opacity}{dashes}] "
            f"{_point(a)} .. controls {_point((a + 2 * c) / 3)} and {_point((b + 2 * c) / 3)} .. "
            f"{_point(b)};"
        )
    for dot in page.dots:
        shape = "rectangle, fill=fgcside" if dot.inside else "circle, fill=fgcpaper"
        size = f"inner sep=0, minimum size={2 * _PT * dot.radius:.1f}pt"
        lines.append(rf"\node[draw=fgctext, thick, {shape}, {size}] at {_point(dot.at)} {{}};")
    for label in page.labels:
        font = r"\small" if label.size > 13 else r"\tiny"
        fill = f", fill=fgc{label.ground}" if label.ground else ""
        lines.append(
            rf"\node[text=fgc{label.colour}, font={font}, inner sep=1pt{fill}] at "
            f"{_point(label.at)} {{{label.text.translate(_ESCAPES)}}};"
        )
    return "\n".join([*lines, "\\end{tikzpicture}\n"])
