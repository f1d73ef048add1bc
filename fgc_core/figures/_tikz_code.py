"""Pages, written as TikZ that an author can edit."""

import math
import re
import textwrap
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from fgc_core.figures.shapes import Label, Page, Stroke
from fgc_core.model.arrays import Floats

_TEXT_WIDTH = 343  # points: just under the 345 of LaTeX's article class
_FRAME_WIDTH, _FRAME_HEIGHT = 395, 202  # points: within a 16:9 Beamer frame, under its title
_HOW_TO_USE = {
    "page": r"""% For an article. Put \usepackage{tikz} in the preamble, and then write:
%   \begin{figure} \centering \input{FILE} \end{figure}
""",
    "slide": r"""% For \documentclass[aspectratio=169]{beamer}, with \usepackage{tikz}. Write:
%   \begin{frame}{Title} \centering \input{FILE} \end{frame}
""",
}
_HOW_TO_RESIZE = r"""% For another size: \resizebox{!}{5cm}{\input{FILE}}
"""
_CONTROL_DISTANCE = 0.3915  # TikZ's, as a share of a bent edge's length
_SIGNS = {"×": r"\times", "−": "-", "≈": r"\approx", "≥": r"\ge", "≤": r"\le", "·": r"\cdot"}
_SIGNS |= {"→": r"\to", "∞": r"\infty", "<": "<", ">": ">", "|": "|"}
_FRACTIONS = {"½": "12", "⅓": "13", "⅔": "23", "¼": "14", "¾": "34"}
_ESCAPES = str.maketrans(
    {c: f"\\{c}" for c in "#$%&_{}"}
    | {sign: f"${command}$" for sign, command in _SIGNS.items()}
    | {sign: rf"$\frac{digits}$" for sign, digits in _FRACTIONS.items()}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
)


def pictures(pages: Sequence[Page], colours: dict[str, str], size: str) -> str:
    """One tikzpicture a page, all equally tall. They share a line if they can and stay legible."""
    widths, height = [page.width for page in pages], max(page.height for page in pages)
    unit = min(float(np.clip(_TEXT_WIDTH / sum(widths), 0.4, 0.55)), _TEXT_WIDTH / max(widths))
    if size == "slide":
        unit = min(_FRAME_WIDTH / sum(widths), _FRAME_HEIGHT / height)
    unit = math.floor(1000 * unit) / 1000
    codes = (_Picture(page, unit).code(colours, height) for page in pages)
    return _HOW_TO_USE[size] + _HOW_TO_RESIZE + "%\n\\hfil\n".join(codes) + "%\n"


def _point(at: Floats) -> str:
    return f"({round(at[0], 1) + 0:g},{round(at[1], 1) + 0:g})"


def _identifiers(names: list[str]) -> list[str]:
    """Each node's own name, in the letters that TikZ allows, and numbered where two would agree."""
    words = [re.sub("[^A-Za-z0-9]", "", unicodedata.normalize("NFKD", name))[:24] for name in names]
    counts = Counter(words)
    return [w if w and counts[w] == 1 else f"{w or 'v'}-{i}" for i, w in enumerate(words)]


class _Picture:
    """`unit` is the points to a pixel. Styles are gathered as the body asks for them."""

    def __init__(self, page: Page, unit: float) -> None:
        self.page, self.unit = page, unit
        self.names = _identifiers([dot.name for dot in page.dots])
        self.styles: dict[str, str] = {}

    def code(self, colours: dict[str, str], height: float) -> str:
        page = self.page
        body = [rf"\useasboundingbox (0,0) rectangle ({page.width:.0f},{height:.0f});"]
        crop = [self._clip()] if page.is_cropped else []
        body += ["% Nodes", r"\begin{scope}", *crop, *self._nodes(), r"\end{scope}"]
        body += [r"\begin{pgfonlayer}{fgcback}", *crop]
        body += [*self._shade(), *self._coasts(), *self._outlines(), "% Edges"]
        body += [rf"\draw[{self._pen(s)}] {self._way(s)};" for s in page.strokes]
        body += [r"\end{pgfonlayer}", "% Labels, title and legend"]
        body += [rf"\draw[{self._pen(s)}] {self._way(s)};" for s in page.swatches]
        body += [rf"\fill[fgcsafe] {_point(at)} circle[radius=1pt];" for at in page.specks]
        body += [line for label in page.labels for line in self._label(label)]
        styles = [f"  {name}/.style={{{style}}}," for name, style in self.styles.items()]
        used = set(re.findall(r"fgc([a-z]+)", "\n".join(styles + body)))
        lines = [rf"\begin{{tikzpicture}}[x={self.unit}pt, y=-{self.unit}pt,"]
        lines += [*styles, "]", r"\pgfdeclarelayer{fgcback}\pgfsetlayers{fgcback,main}"]
        lines += [
            rf"\definecolor{{fgc{name}}}{{HTML}}{{{colour[1:].upper()}}}"
            for name, colour in colours.items()
            if name in used
        ]
        return "\n".join([*lines, *body, r"\end{tikzpicture}"])

    def _clip(self) -> str:
        top, bottom = self.page.frame
        return rf"\clip (0,{top:.0f}) rectangle ({self.page.width:.0f},{bottom:.0f});"

    def _pt(self, pixels: float) -> str:
        return f"{round(pixels * self.unit, 2):g}pt"

    def _style(self, name: str, style: str) -> str:
        """The name of this style, with a number if another has taken it."""
        numbered, count = f"fgc {name}", 1
        while self.styles.setdefault(numbered, style) != style:
            count += 1
            numbered = f"fgc {name} {count}"
        return numbered

    def _nodes(self) -> Iterator[str]:
        for dot, name in zip(self.page.dots, self.names, strict=True):
            rim = f"draw=fgctext, line width={self._pt(min(2, dot.radius / 3.5))}, inner sep=0"
            if dot.inside:
                shape = f"rectangle, fill=fgcside, minimum size={self._pt(1.8 * dot.radius)}"
            else:
                shape = f"circle, fill=fgcpaper, minimum size={self._pt(2 * dot.radius)}"
            style = self._style("side node" if dot.inside else "node", f"{shape}, {rim}")
            yield rf"\node[{style}] ({name}) at {_point(dot.at)} {{}};"

    def _shade(self) -> Iterator[str]:
        page = self.page
        if not page.shade:
            return
        pen = f"fgcshade, line width={self._pt(2 * page.reach)}, line join=round, line cap=round"
        for patch in page.shade:
            corners = " -- ".join(f"({self.names[i]}.center)" for i in [*patch, patch[0]])
            yield rf"\filldraw[{self._style('shade', pen)}] {corners};"
        for dot, name in zip(page.dots, self.names, strict=True):
            if not dot.inside:
                yield rf"\fill[fgcpaper] ({name}) circle[radius={self._pt(dot.radius + 5)}];"

    def _coasts(self) -> Iterator[str]:
        page = self.page
        if not page.coasts:
            return
        style = self._style("map", f"fgcmap, line width={self._pt(1)}, line join=round")
        yield r"\begin{scope} % Coasts and borders from Natural Earth"
        yield self._clip()
        for line in page.coasts:
            points = " ".join(map(_point, np.clip(line, -9_000, 9_000)))  # TeX's lengths are short
            yield textwrap.fill(rf"\draw[{style}] plot coordinates {{{points}}};", 100)
        yield r"\end{scope}"

    def _outlines(self) -> Iterator[str]:
        for outline in self.page.outlines:
            pen = f"fgc{outline.colour}, line width={self._pt(outline.width)}, line join=round"
            style = self._style("outline", f"{pen}, fill opacity={outline.fill}")
            loops = (" ".join(map(_point, loop)) for loop in outline.loops)
            path = " ".join(f"plot coordinates {{{points}}} -- cycle" for points in loops)
            yield textwrap.fill(rf"\filldraw[{style}] {path};", 100)

    def _pen(self, stroke: Stroke) -> str:
        """A style for the kind of line, and its width, which may tell x."""
        name, parts = stroke.colour, [f"fgc{stroke.colour}"]
        if stroke.opacity < 1:
            name = f"faint {name}"
            parts.append(f"opacity={stroke.opacity:g}")
        if stroke.dash and stroke.colour != "unsafe":
            name += " dashed"
        options = [self._style(name, ", ".join(parts)), f"line width={self._pt(stroke.width)}"]
        if stroke.dash:
            on, off = map(self._pt, stroke.dash)
            options.append(f"dash pattern=on {on} off {off}")
        return ", ".join(options)

    def _way(self, stroke: Stroke, node: str = "") -> str:
        if stroke.ends is None:
            return f"{_point(stroke.points[0])} -- {_point(stroke.points[2])}"
        a, b = (f"({self.names[i]}.center)" for i in stroke.ends)
        step = "--"
        if stroke.bend:  # the cubic that equals its quadratic curve
            angle = math.degrees(math.atan(4 * stroke.bend))
            looseness = math.hypot(0.5, 2 * stroke.bend) * 2 / 3 / _CONTROL_DISTANCE
            step = f"to[bend left={angle:.1f}, looseness={looseness:.2f}]"
        return " ".join(filter(None, (a, step, node, b)))

    def _label(self, label: Label) -> Iterator[str]:
        size = max(5, math.floor(label.size * self.unit + 0.2))
        font = rf"\sffamily\fontsize{{{size}}}{{{size + 1}}}\selectfont"
        if label.bold:
            font += r"\bfseries"
        style, text = f"text=fgc{label.colour}, font={font}", label.text.translate(_ESCAPES)
        style += ", inner sep=0.8pt"
        if label.on is not None:
            stroke, share = label.on
            style += f", fill=fgc{label.ground}, rounded corners=1.5pt"
            options = f"{self._style('edge label', style)}, pos={share:g}"
            if (shift := label.at - stroke.at(np.array([share]))[0]).round(1).any():
                options += f", shift={{{_point(shift)}}}"
            yield rf"\path {self._way(stroke, f'node[{options}] {{{text}}}')};"
        elif label.dot is not None:
            name, origin = self.names[label.dot], self.page.dots[label.dot].at
            if label.leader is not None:
                end = f"([shift={{{_point(label.leader - origin)}}}]{name}.center)"
                yield rf"\draw[{self._style('leader', 'fgctext, very thin')}] ({name}) -- {end};"
            at = f"({name})"
            if (label.at != origin).any():
                at = f"([shift={{{_point(label.at - origin)}}}]{name}.center)"
                style += ", fill=fgcpaper, fill opacity=0.6, text opacity=1"
            yield rf"\node[{self._style('name', style)}] at {at} {{{text}}};"
        elif label.flush_left:
            style = self._style("legend", f"{style}, anchor=mid west")
            yield rf"\node[{style}] at {_point(label.at - (label.half[0], 0))} {{{text}}};"
        elif label.ground:
            style = self._style("outline name", f"{style}, fill=fgc{label.ground}")
            yield rf"\node[{style}] at {_point(label.at)} {{{text}}};"
        else:
            yield rf"\node[{self._style('title', style)}] at {_point(label.at)} {{{text}}};"
