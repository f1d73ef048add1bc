"""Compile ahead the modules that every visitor would otherwise compile while they wait.

Bytecode belongs to one version of Python, so this runs in the site's own Pyodide, under Node.
"""

import py_compile
import shutil
import subprocess
import sys
import tempfile
import zipfile
from importlib.util import cache_from_source
from pathlib import Path

_STANDARD_LIBRARY = "python_stdlib.zip"
_ARCHIVES = (_STANDARD_LIBRARY, "libraries.zip", "explorer.zip")
_IN_NODE = f"""
import {{ loadPyodide }} from "./pyodide.mjs";
const python = await loadPyodide();
python.registerJsModule("highs_js", {{}});
python.mountNodeFS("/build", ".");
python.runPython(`
import os, shutil, sys
os.chdir("/build")
for name in {_ARCHIVES[1:]}:
    shutil.unpack_archive(name, "/unpacked")
sys.path.append("/unpacked")
import fgc_core.site.worker, fgc_core.site.bytecode
fgc_core.site.bytecode.add_loaded_modules()
`);
"""


def with_bytecode(files: dict[str, bytes]) -> dict[str, bytes] | None:
    """The runtime's files, with bytecode in the archives. None if no Node here can run Pyodide."""
    node = shutil.which("node")
    if node is None:
        return None
    with tempfile.TemporaryDirectory() as scratch:
        for name, data in (files | {"compile.mjs": _IN_NODE.encode()}).items():
            Path(scratch, name).write_bytes(data)
        if subprocess.run([node, "compile.mjs"], cwd=scratch, capture_output=True).returncode:
            return None
        return files | {name: Path(scratch, name).read_bytes() for name in _ARCHIVES}


def add_loaded_modules() -> None:
    """Run within Pyodide: add the bytecode of each module that is loaded to its archive."""
    loaded = [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
    paths = {path.removeprefix("/unpacked/").rpartition(".zip/")[2] for path in loaded}
    for name in _ARCHIVES:
        with zipfile.ZipFile(name, "a") as archive:
            for path in sorted(paths.intersection(archive.namelist())):
                if path.endswith(".py"):
                    # The standard library is imported from its archive, which has no __pycache__.
                    target = f"{path}c" if name == _STANDARD_LIBRARY else cache_from_source(path)
                    code = _compiled(path, archive.read(path))
                    archive.writestr(zipfile.ZipInfo(target), code, zipfile.ZIP_DEFLATED)


def _compiled(path: str, source: bytes) -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        given, made = Path(scratch, "module.py"), Path(scratch, "module.pyc")
        given.write_bytes(source)
        mode = py_compile.PycInvalidationMode.UNCHECKED_HASH
        py_compile.compile(str(given), str(made), path, doraise=True, invalidation_mode=mode)
        return made.read_bytes()
