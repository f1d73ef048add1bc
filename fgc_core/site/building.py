"""Write the static site into a folder."""

import hashlib
import json
from collections.abc import Callable
from pathlib import Path, PurePosixPath

from markupsafe import escape

from fgc_core import web
from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted
from fgc_core.site import bytecode, contents, runtime
from fgc_core.site.first_page import first_page
from fgc_core.site.host import host_of
from fgc_core.workspace.routes import PAGES

_LISTING = ".fgc-site"  # the files that the last build wrote, which the next one may replace
_LEFT_ALONE = (".git", ".DS_Store", "CNAME")  # what publishing the folder adds to it


def build(folder: Path, start: dict[str, str], tell: Callable[[str], object] = print) -> int:
    """Returns the site's size in bytes. `start` is as for `host_of`."""
    earlier = _earlier_files(folder)
    archives = runtime.archives(tell)
    sources = contents.runtime_files(archives)
    compiled = bytecode.with_bytecode(sources)
    if compiled is None:
        tell("No Node.js here could compile the site ahead. It works, but is slower to start.")
    files, addresses = {".nojekyll": b""}, {}
    for name, data in (compiled or sources).items():
        addresses[name] = f"runtime/{hashlib.sha256(data).hexdigest()[:12]}-{name}"
        files[addresses[name]] = data
    sizes = {name: [address, len(files[address])] for name, address in addresses.items()}
    files["index.html"] = _index(start, sizes).encode()
    files["LICENCES.txt"] = contents.licences(archives).encode()
    for name, page in PAGES.items():
        files[f"{name}/index.html"] = _forwarding(f"{page.key}={next(iter(page.tabs))}").encode()
    try:
        _write(folder, files, earlier)
    except OSError as error:
        raise InputError(
            f"Cannot write to {quoted(str(folder))}: {error.strerror}. Choose another folder."
        ) from None
    return sum(map(len, files.values()))


def _earlier_files(folder: Path) -> set[str]:
    """The files of an earlier build. Raises InputError if the folder holds any other."""
    if folder.exists() and not folder.is_dir():
        raise InputError(
            f"{quoted(str(folder))} is a file. The folder comes first: fgc site FOLDER."
        )
    listing = folder / _LISTING
    listed = set(listing.read_text("utf-8").splitlines()) if listing.is_file() else set()
    present = set()
    for path in folder.rglob("*"):
        name = PurePosixPath(*path.relative_to(folder).parts)
        if path.is_dir() or name.parts[0] in (_LISTING, *_LEFT_ALONE):
            continue
        if str(name) not in listed:
            raise InputError(
                f"The folder {quoted(str(folder))} holds {quoted(str(name))}, which is not a part "
                "of the site, so nothing was written. Choose a new or an empty folder."
            )
        present.add(str(name))
    return present


def _write(folder: Path, files: dict[str, bytes], earlier: set[str]) -> None:
    """The listing is written first, so that a build that is cut short can be run again."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / _LISTING).write_text("\n".join(sorted({*files, *earlier})), "utf-8")
    for name, data in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(data)
    for name in earlier - files.keys():
        (folder / name).unlink()
    (folder / _LISTING).write_text("\n".join(sorted(files)), "utf-8")


def _index(start: dict[str, str], runtime_files: dict[str, list[object]]) -> str:
    host = host_of(start)
    settings = {
        "start": start,
        "files": runtime_files,
        "worker": f"{web.script('site/worker.js')};",
        "first": first_page(host),
    }
    data = json.dumps(settings, separators=(",", ":")).replace("<", "\\u003c")
    return web.asset("site/index.html").format(
        TITLE=escape(host.class_lesson.title or "FGC Explorer"),
        STYLE=web.style("shell.css", "site/site.css"),
        SETTINGS=data,
        SCRIPT=web.script("site/main.js"),
    )


def _forwarding(first_tab: str) -> str:
    """A page of the app, such as /learn, leads to the site's one page with the same query."""
    script = f'location.replace("../?{first_tab}&" + location.search.slice(1))'
    return f'<!doctype html><link rel="icon" href="data:,"><script>{script}</script>\n'
