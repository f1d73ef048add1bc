"""The browser's half of the drawing code, which sits on the vis-network bundle that pyvis ships."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path


def asset(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


@cache
def drawing_script() -> str:
    """A script that defines FGC.View, and needs nothing from the network."""
    spec = find_spec("pyvis")  # not imported: that would load IPython
    assert spec is not None and spec.origin is not None
    bundle = Path(spec.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"
    code = bundle.read_text(encoding="utf-8").split("//# sourceMappingURL")[0]
    return f"{code}\n;{asset('view.js')}"
