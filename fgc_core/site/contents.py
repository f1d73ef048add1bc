"""The files that a browser needs to run this package, and their licences."""

import io
import json
import re
import tarfile
import zipfile
from collections.abc import Iterator, Mapping
from importlib import metadata
from importlib.resources import files
from pathlib import Path

from fgc_core import samples
from fgc_core.figures import font
from fgc_core.site.runtime import PINNED

Files = Iterator[tuple[str, bytes]]  # each file's path, and what it holds
_PACKAGE = Path(__file__).parents[1]
_FROM_NPM = {
    "pyodide": ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip"),
    "highs": ("build/highs.mjs", "build/highs.wasm"),
}
_OTHER_HOSTS = ("cli", "ui", "notebook")
_NEVER_RUN = re.compile(r"/(tests|include|f2py|testing)/|\.(pyi|pxd|a|h|c)$|linux-gnu\.so$")
_LICENCE = re.compile(r"\.dist-info/(.*/)?(LICEN[CS]E|COPYING)[^/]*$", re.I)


def runtime_files(archives: Mapping[str, Path]) -> dict[str, bytes]:
    """By the names under which web/site/worker.js asks for them."""
    found = {
        Path(inner).name: _from_npm(archives[name], inner)
        for name, inners in _FROM_NPM.items()
        for inner in inners
    }
    lock = json.loads(_from_npm(archives["pyodide"], "pyodide-lock.json"))
    found["pyodide-lock.json"] = json.dumps(lock | {"packages": {}}).encode()
    found["libraries.zip"] = _zipped(_libraries(archives))
    found["explorer.zip"] = _zipped(_own_files())
    return found


def licences(archives: Mapping[str, Path]) -> str:
    own = Path(__file__).with_name("licences")
    pyodide = f"Pyodide {PINNED['pyodide'].version} (source: github.com/pyodide/pyodide)"
    texts = {
        pyodide: (own / "pyodide.txt").read_bytes(),
        "Python, within Pyodide": (own / "python.txt").read_bytes(),
        f"highs {PINNED['highs'].version}": _from_npm(archives["highs"], "LICENSE"),
        "HiGHS, within highs": _installed_licence("highspy"),
        "TopoHub, for the real networks. Each network names its own source": _installed_licence(
            "topohub"
        ),
    }
    texts |= {path: text for path, text in _wheels(archives) if _LICENCE.search(path)}
    rule = "=" * 80
    return "".join(
        f"{rule}\n{title}\n{rule}\n\n{text.decode(errors='replace')}\n\n"
        for title, text in texts.items()
    )


def _installed_licence(name: str) -> bytes:
    found = (path for path in metadata.files(name) or () if _LICENCE.search(str(path)))
    return b"\n".join(path.read_binary() for path in found)


def _from_npm(archive: Path, inner: str) -> bytes:
    with tarfile.open(archive) as package:
        member = package.extractfile(f"package/{inner}")
        assert member is not None
        return member.read()


def _wheels(archives: Mapping[str, Path]) -> Files:
    for name, package in PINNED.items():
        if package.tool == "pip":
            with zipfile.ZipFile(archives[name]) as wheel:
                paths = [path for path in wheel.namelist() if not path.endswith("/")]
                yield from ((path, wheel.read(path)) for path in paths)


def _libraries(archives: Mapping[str, Path]) -> Files:
    yield from ((path, data) for path, data in _wheels(archives) if not _NEVER_RUN.search(path))
    yield "topohub/__init__.py", b""
    for key in samples.network_names():
        yield f"topohub/data/{key}.json", (files("topohub") / f"data/{key}.json").read_bytes()


def _own_files() -> Files:
    for path in sorted(_PACKAGE.rglob("*")):
        inner = path.relative_to(_PACKAGE)
        is_needed = (
            inner.parts[0] not in (*_OTHER_HOSTS, "_app") and "__pycache__" not in inner.parts
        )
        if is_needed and path.is_file():
            yield f"fgc_core/{inner.as_posix()}", path.read_bytes()
    for path in sorted((samples.APP_FOLDER / "sample_graphs").glob("*.json")):
        yield f"fgc_core/_app/sample_graphs/{path.name}", path.read_bytes()
    yield f"fgc_core/figures/{font.WIDTHS_FILE}", json.dumps(font.widths()).encode()


def _zipped(contents: Files) -> bytes:
    """It holds no dates, so the same contents keep their hash, and stay in browsers' caches."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path, data in contents:
            archive.writestr(zipfile.ZipInfo(path), data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
