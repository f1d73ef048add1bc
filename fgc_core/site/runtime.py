"""The packages that the site runs on: fetched once by name, checked by hash, and kept."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_cache_path

from fgc_core.model.errors import InputError

_PIP_TARGET = (
    "--no-deps",
    "--only-binary=:all:",
    "--python-version=3.14",
    "--platform=pyemscripten_2026_0_wasm32",
    "--platform=manylinux_2_28_x86_64",  # for markupsafe, which runs without its C part
)


class Package(NamedTuple):
    tool: str  # "npm" or "pip"
    version: str
    sha256: str


PINNED = {
    name: Package(*facts)
    for name, facts in json.loads(Path(__file__).with_name("pinned.json").read_bytes()).items()
}


def cache_folder() -> Path:
    return Path(os.environ.get("FGC_SITE_CACHE") or user_cache_path("fgc-explorer") / "site")


def archives(tell: Callable[[str], object]) -> dict[str, Path]:
    """Each pinned package's file. Those that are not kept yet, or are damaged, are fetched."""
    paths = {name: cache_folder() / package.sha256 for name, package in PINNED.items()}
    missing = [name for name, path in paths.items() if _sha256(path) != PINNED[name].sha256]
    for tool in ("npm", "pip"):
        if names := [name for name in missing if PINNED[name].tool == tool]:
            tell(f"Fetching {', '.join(names)} with {tool}. They are kept for later builds.")
            _fetch(tool, names)
    return paths


def _sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""


def _fetch(tool: str, names: list[str]) -> None:
    cache_folder().mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=cache_folder()) as scratch:
        done = subprocess.run(_command(tool, names), cwd=scratch, capture_output=True, text=True)
        if done.returncode:
            said = " ".join(done.stderr.strip().splitlines()[:1])
            raise InputError(
                f"{tool} could not fetch {', '.join(names)}. The first build needs {tool} and a "
                f"network on which it reaches its registry. It said: {said}"
            )
        fetched = {_sha256(path): path for path in Path(scratch).iterdir()}
        for name in names:
            _, version, sha256 = PINNED[name]
            if sha256 not in fetched:
                raise InputError(
                    f"The {name} {version} that {tool} fetched does not have the recorded hash, so "
                    f"it was not used. Check which registry {tool} is set to, and try again."
                )
            fetched[sha256].replace(cache_folder() / sha256)


def _command(tool: str, names: list[str]) -> list[str]:
    if tool == "pip":
        wanted = [f"{name}=={PINNED[name].version}" for name in names]
        return [sys.executable, "-m", "pip", "download", "--quiet", *_PIP_TARGET, *wanted]
    npm = shutil.which("npm")
    if npm is None:
        raise InputError(
            "The first build fetches Pyodide and HiGHS with npm, and there is no npm on the PATH. "
            "Install Node.js, which includes it, and try again."
        )
    wanted = [f"{name}@{PINNED[name].version}" for name in names]
    return [npm, "pack", "--ignore-scripts", "--loglevel=error", *wanted]
