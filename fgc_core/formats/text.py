"""Bytes to text, JSON and XML, with errors a user can act on."""

import io
import json
import re
import sys
from collections.abc import Iterable
from typing import Any
from xml.etree.ElementTree import Element, ParseError, XMLParser, iterparse

from fgc_core.formats.questions import Answer, Question
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.wording import listed, quoted

_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""")
_NUMPY = re.compile(r"np\.(?:(?:u?int|float|str_)\d*\(([^()]*)\)|(True|False)_)", re.IGNORECASE)


def decode(data: bytes, encoding: str | None) -> str:
    """The text, decoded by its byte order mark, as given, as XML declares, or UTF-8."""
    marked, declared = json.detect_encoding(data), _DECLARED.match(data)
    if marked != "utf-8" or not encoding:
        encoding = declared[1].decode() if declared else marked
    try:
        text = data.decode(encoding)
    except (LookupError, ValueError) as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise Question(
            f"Line {line} is not text in the encoding {quoted(encoding)}. Excel on Windows writes "
            "cp1252 in western Europe and the Americas.",
            Answer("encoding"),
        ) from None
    if "\0" in text:
        raise InputError("The file is not text. Save the graph as CSV, xlsx, JSON or GraphML.")
    return text.lstrip("\ufeff").rstrip("\x1a")  # old programs end a file with Ctrl-Z


def without_numpy(text: str) -> str:
    """networkx writes numpy's 3.0 as np.float64(3.0)."""
    return _NUMPY.sub(r"\1\2", text) if "np." in text or "NP." in text else text


def line_at(text: str, offset: int) -> int:
    return len((text[:offset] + ".").splitlines())


def too_deep() -> InputError:
    return InputError(
        f"The file nests deeper than {limits.MAX_NESTING} levels. Export the graph again."
    )


def unread_layout(kind: str, parts: Iterable[object]) -> InputError:
    """For JSON or XML that is whole, but in a layout of its own. `parts` are its keys or tags."""
    names = list(dict.fromkeys(map(str, parts)))
    holds = f" It has {listed(names)}." if names else ""
    return InputError(
        f"The {kind} is in a layout that is not read.{holds} Give node-link or Cytoscape JSON, "
        "GraphML or GEXF, or save its edges as CSV."
    )


def parse_json(text: str) -> Any:
    # Half of a surrogate pair is valid JSON, but no file or page could hold the name afterwards.
    pair = r"\\\\|\\ud[89ab]\w\w\\ud[c-f]\w\w|(\\ud[89a-f]\w\w)"
    if "\\ud" in text or "\\uD" in text:
        text = re.sub(pair, lambda m: r"\ufffd" if m[1] else m[0], text, flags=re.IGNORECASE)
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data" and error.colno == 1 and text[error.pos] in "{[":
            raise unread_layout("JSON, with one value a line,", ()) from None
        near = quoted(text[error.pos : error.pos + 20])
        raise InputError(
            f"Line {error.lineno}, column {error.colno}: the JSON is broken at {near} "
            f"({error.msg}). Mend it there, or export the file again."
        ) from None
    except RecursionError:
        raise too_deep() from None
    except ValueError:
        raise InputError("The JSON holds a number of thousands of digits. Shorten it.") from None


def parse_xml(text: str) -> Element:
    """The root element, with the namespaces taken off every tag."""
    from defusedxml import DefusedXmlException, ElementTree

    depth, data = 0, text.lstrip().encode()
    try:
        # Entities can be declared only ahead of the root, so the slow, guarded parser stops there.
        guarded = ElementTree.XMLParser(encoding="utf-8")
        next(ElementTree.iterparse(io.BytesIO(data), ("start",), guarded))
        parser = XMLParser(encoding="utf-8")
        for event, element in iterparse(io.BytesIO(data), ("start", "end"), parser):
            depth += 1 if event == "start" else -1
            if depth > limits.MAX_NESTING:
                raise too_deep()
            if event == "end":
                element.tag, element.tail = sys.intern(element.tag.rpartition("}")[2]), None
    except DefusedXmlException:
        raise InputError(
            "The XML declares entities, which are not read. Remove its <!DOCTYPE> section."
        ) from None
    except InputError:
        raise
    except (ParseError, LookupError, ValueError) as error:
        raise InputError(f"The XML is broken: {error}. Mend it there.") from None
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
