"""All JavaScript and CSS. The modules are joined here, so that users need no build step."""

import base64
import gzip
import json
import posixpath
import re
from functools import cache
from pathlib import Path
from typing import Any

# What every host needs
STYLES = ("canvas/canvas.css", "panel.css", "charts.css", "cover.css", "table.css", "player.css")
# The two forms that the modules may use. A test holds them to it.
_IMPORT = re.compile(r'^import (\{[^}]*\}|\w+) from "([^"]+)"(?: with \{ type: "json" \})?;$', re.M)
_EXPORT = re.compile(r"^export (?=(?:async )?(?:function|class|const) (\w+))", re.M)


@cache
def asset(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


@cache
def table(name: str) -> Any:
    """A JSON file that Python and JavaScript both read."""
    return json.loads(asset(name))


def packed_file(name: str, content: str | bytes) -> str:
    """A download on its way to the browser. A CSV gets the mark that tells Excel it is UTF-8."""
    if isinstance(content, str):
        content = content.encode("utf-8-sig" if name.endswith(".csv") else "utf-8")
    return base64.b64encode(gzip.compress(content, 1)).decode()


def style(*more: str) -> str:
    return "\n".join(map(asset, (*STYLES, *more)))


@cache
def script(entry: str) -> str:
    """An expression whose value holds what this module exports. It needs no other file."""
    linked: dict[str, str] = {}

    def link(name: str) -> str:
        def imported(match: re.Match[str]) -> str:
            path = posixpath.normpath(posixpath.join(posixpath.dirname(name), match[2]))
            return f"const {match[1]} = {link(path)};"

        if name not in linked and name.endswith(".json"):
            linked[name] = asset(name)
        elif name not in linked:
            source = asset(name)
            body = _EXPORT.sub("", _IMPORT.sub(imported, source))
            linked[name] = (
                f"(() => {{\n{body}return {{ {', '.join(_EXPORT.findall(source))} }};\n}})()"
            )
        return f'modules["{name}"]'

    value = link(entry)
    parts = "".join(f'modules["{name}"] = {code};\n' for name, code in linked.items())
    return f'(() => {{\n"use strict";\nconst modules = {{}};\n{parts}return {value};\n}})()'
