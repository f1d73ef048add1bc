"""Bytes to text, JSON and XML, with errors a user can act on."""

import io
import json
import re
import sys
from typing import Any
from xml.etree.ElementTree import Element, ParseError, XMLParser, iterparse

import chardet

from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted

_ENCODINGS = {"ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"}
_NUMPY = re.compile(r"np\.(?:(?:u?int|float|str_)\d*\(([^()]*)\)|(True|False)_)", re.IGNORECASE)


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """The text, and a notice if its encoding was a guess."""
    found = chardet.detect(data, max_bytes=len(data) + 1, include_encodings=_ENCODINGS)["encoding"]
    try:
        text = data.decode(encoding) if encoding else data.decode(found or "utf-8", "replace")
    except (LookupError, ValueError):
        raise InputError(f"The file is not {quoted(encoding)} text. Try utf-8.") from None
    if "\0" in text:
        raise InputError("The file is not text. Save the graph as CSV, xlsx, JSON or GraphML.")
    guessed = not encoding and found == "Windows-1252"
    notices = ["The file is not UTF-8; it was read as Windows-1252."] if guessed else []
    return text.lstrip("\ufeff"), notices


def without_numpy(text: str) -> str:
    """networkx writes numpy's 3.0 as np.float64(3.0)."""
    return _NUMPY.sub(r"\1\2", text) if "np." in text or "NP." in text else text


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


def parse_xml(data: bytes, encoding: str | None) -> Element:
    """The root element, with the namespaces taken off every tag."""
    from defusedxml import DefusedXmlException, ElementTree

    depth, data = 0, data.lstrip()
    try:
        # Entities can be declared only ahead of the root, so the slow, guarded parser stops there.
        guarded = ElementTree.XMLParser(encoding=encoding)
        next(ElementTree.iterparse(io.BytesIO(data), ("start",), guarded))
        parser = XMLParser(encoding=encoding)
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
        raise InputError(
            f"The XML is broken: {error}. Mend it there, or set the option 'encoding'."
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
