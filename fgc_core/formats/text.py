"""Bytes to text, JSON and XML, with errors a user can act on."""

import codecs
import json
import re
import sys
from types import SimpleNamespace
from typing import Any
from xml.etree.ElementTree import Element, ParseError, iterparse

from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """The text, and a notice if its encoding was a guess."""
    guess = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    start = data[:400]
    if guess is None and start.count(0) > len(start) // 4:
        guess = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    notices = []
    try:
        text = data.decode(encoding or guess or "utf-8")
    except LookupError:
        raise InputError(f"The encoding {quoted(encoding)} is unknown. Try utf-8.") from None
    except ValueError as error:
        if encoding or guess:
            raise InputError(
                f"The file is not {encoding or guess} text ({error}). Save it as UTF-8."
            ) from None
        declared = re.match(rb"<\?xml[^>]*encoding=[\"']((?i:iso-8859-\d+|windows-\d+))", start)
        if declared:
            return decode(data, declared[1].decode())
        text = data.decode("latin-1").translate(_WINDOWS)
        notices.append("The file is not UTF-8; it was read as Windows-1252.")
    if "\0" in text:
        raise InputError("The file is not text. Save the graph as CSV, xlsx, JSON or GraphML.")
    text = text.lstrip("\ufeff")
    if text.startswith("```") and text.rstrip().endswith("```"):  # copied from Markdown
        text = text[text.find("\n") :].rstrip().removesuffix("```")
    return text, notices


_WINDOWS = {c: bytes([c]).decode("cp1252", "ignore") or chr(c) for c in range(128, 160)}


def line_at(text: str, offset: int) -> int:
    return len((text[:offset] + ".").splitlines())


def too_deep() -> InputError:
    return InputError(
        f"The file nests deeper than {limits.MAX_NESTING} levels. Export the graph again."
    )


def parse_json(text: str) -> Any:
    # Half of a surrogate pair is valid JSON, but no file or page could hold the name afterwards.
    pair = r"\\\\|\\ud[89ab]\w\w\\ud[c-f]\w\w|(\\ud[89a-f]\w\w)"
    if "\\ud" in text or "\\uD" in text:
        text = re.sub(pair, lambda m: r"\ufffd" if m[1] else m[0], text, flags=re.IGNORECASE)
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        near = quoted(text[error.pos : error.pos + 20])
        raise InputError(
            f"Line {error.lineno}, column {error.colno}: the JSON is broken at {near} "
            f"({error.msg}). Mend it there, or export the file again."
        ) from None
    except RecursionError:
        raise too_deep() from None
    except ValueError:
        raise InputError("The JSON holds a number of thousands of digits. Shorten it.") from None


def _as_file(text: str) -> Any:
    """Like StringIO, without its copy of the text at four bytes a character."""
    parts = (text[at : at + 2**16] for at in range(0, len(text), 2**16))
    return SimpleNamespace(read=lambda _: next(parts, ""))


def parse_xml(text: str) -> Element:
    """The root element, with the namespaces taken off every tag."""
    from defusedxml import DefusedXmlException, ElementTree

    depth, text = 0, text.lstrip()
    try:
        # Entities can be declared only ahead of the root, so the slow, guarded parser stops there.
        next(ElementTree.iterparse(_as_file(text), ("start",)))
        for event, element in iterparse(_as_file(text), ("start", "end")):
            depth += 1 if event == "start" else -1
            if depth > limits.MAX_NESTING:
                raise too_deep()
            if event == "end":
                element.tag, element.tail = sys.intern(element.tag.rpartition("}")[2]), None
    except DefusedXmlException:
        raise InputError(
            "The XML declares entities, which are not read. Remove its <!DOCTYPE> section."
        ) from None
    except ParseError as error:
        raise InputError(
            f"The XML is broken: {error}. Mend it there, or export the file again."
        ) from None
    return element


def records(value: Any, what: str) -> list[dict[str, Any]]:
    """A JSON list of objects."""
    if not isinstance(value, list):
        raise InputError(f"'{what}' is missing, or is not a list. Give a list of objects.")
    for place, item in enumerate(value, 1):
        if not isinstance(item, dict):
            shown = "a list" if isinstance(item, list) else quoted(item)
            raise InputError(f"Item {place} of '{what}' is {shown}. Give an object in braces.")
    return value
