"""A teacher's words as HTML: emphasis, lists, formulas and terms; never a tag, image or link."""

import html
import re
import unicodedata
from contextlib import suppress
from functools import lru_cache
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markupsafe import Markup

from fgc_core.panels.markup import tag, term
from fgc_core.panels.terms import TERMS

_MARKDOWN = MarkdownIt("zero").enable(["emphasis", "escape", "list"])
# $x_e \le 1$, as in Pandoc, so that "$5 or $6" stays money; [cut]; or [cuts|cut]
_SPECIAL = re.compile(r"(?<!\\)\$(?=\S)([^$\n]*[^\s$\\])\$(?!\d)|\[([^][|\n]+)\|?([^][\n]*)\]")
_DISPLAY = r"\$\$[^$]+\$\$"
_PLACE = "\ue000"  # stands for a formula or a term while the emphasis is worked out
_ELEMENTS = (
    "math mrow mi mn mo mtext msub msup msubsup mfrac msqrt mroot mover munder munderover mtable "
    "mtr mtd mspace"
)
_SIGNS = {"qed": r"\quad ∎", "setminus": r"\smallsetminus"}  # unknown, and missing from most fonts
_ATTRIBUTES = "stretchy linethickness accent mathvariant display width columnalign displaystyle"
# The converter lacks these environments, and has one that looks the same.
_ENVIRONMENTS = {"aligned": "align*", "gathered": "matrix"}
# Unicode's names for each alphabet: among the mathematical letters, and among the older symbols
_ALPHABETS = {
    "bold": ("MATHEMATICAL BOLD",),
    "bold-italic": ("MATHEMATICAL BOLD ITALIC", "MATHEMATICAL BOLD"),
    "script": ("MATHEMATICAL SCRIPT", "SCRIPT"),
    "fraktur": ("MATHEMATICAL FRAKTUR", "BLACK-LETTER"),
    "double-struck": ("MATHEMATICAL DOUBLE-STRUCK", "DOUBLE-STRUCK"),
    "sans-serif": ("MATHEMATICAL SANS-SERIF",),
    "monospace": ("MATHEMATICAL MONOSPACE",),
}


def _in_alphabet(letter: str, variant: str) -> str:
    """Browsers ignore `mathvariant`, so a script or bold letter needs its own character.

    >>> _in_alphabet("U", "script"), _in_alphabet("E", "script"), _in_alphabet("+", "bold")
    ('𝒰', 'ℰ', '+')
    """
    name = re.sub("LATIN |GREEK |LETTER ", "", unicodedata.name(letter, ""))
    for alphabet in _ALPHABETS.get(variant, ()):
        with suppress(KeyError):
            return unicodedata.lookup(f"{alphabet} {name}")
    return letter


def _rewritten(element: Element) -> Markup:
    """MathML, with only those elements and attributes that can do nothing but set a formula."""
    if re.match(r"\\[a-zA-Z]", element.text or ""):
        raise ValueError("an unknown command")
    name = element.tag if element.tag in _ELEMENTS.split() else "mrow"
    if name == "mi" and len(html.unescape(element.text or "")) > 1:
        name = "mo"  # such as ln: upright, with space around it
    kept = {key: value for key, value in element.items() if key in _ATTRIBUTES.split()}
    variant = element.get("mathvariant", "")
    text = "".join(_in_alphabet(letter, variant) for letter in html.unescape(element.text or ""))
    if unicodedata.decomposition(text[:1] or " ").startswith("<font>"):
        kept["mathvariant"] = "normal"  # it has its own shape, and must not be slanted as well
    return tag(name, text, *map(_rewritten, element), **kept)


def _formula(latex: str, display: str = "inline") -> Markup:
    known = re.sub(r"\\(qed|setminus)\b", lambda match: _SIGNS[match[1]], latex)
    for lacking, same in _ENVIRONMENTS.items():
        known = known.replace(f"{{{lacking}}}", f"{{{same}}}")
    try:
        return _rewritten(convert_to_element(known, display=display))
    except Exception:  # the converter has an error class for each fault, and no common base
        return tag(
            "code", latex, title="This formula cannot be read. Check its commands and braces."
        )


def lines(words: str) -> list[str]:
    """The paragraphs, numbered lines and display formulas, which a step of text reveals in turn.

    >>> lines("Let\\n$$a = 1$$ so\\n\\nthat is all")
    ['Let', '$$a = 1$$', 'so', 'that is all']
    """
    parts = re.split(rf"\n\s*\n|\n(?=\d+[.)] )|({_DISPLAY})", words)
    return [part.strip() for part in parts if part and part.strip()]


@lru_cache(512)
def rendered(words: str) -> Markup:
    """A blank line starts a paragraph, and $$…$$ is a formula on a line of its own.

    >>> rendered("A *cut* <b>")
    Markup('<div class="fgc-caption"><p>A <em>cut</em> &lt;b&gt;</p>\\n</div>')
    """
    parts = (
        _formula(line[2:-2], "block") if re.fullmatch(_DISPLAY, line) else _paragraph(line)
        for line in lines(words)
    )
    return tag("div", *parts, css="fgc-caption")


def _paragraph(words: str) -> Markup:
    pieces: list[Markup] = []

    def set_aside(match: re.Match[str]) -> str:
        if match[1] is None and (match[3] or match[2]) not in TERMS:
            return match[0]
        pieces.append(_formula(match[1]) if match[1] else term(match[2], match[3] or match[2]))
        return _PLACE

    written = _MARKDOWN.render(_SPECIAL.sub(set_aside, words.replace(_PLACE, "")))
    in_order = iter(pieces)
    return Markup(re.sub(_PLACE, lambda _: next(in_order), written))
