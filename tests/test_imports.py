"""No package imports another's private modules or names."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[1]


def private_imports(source, package):
    """The imported paths with an underscored part, outside this top-level package."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            for alias in node.names:
                parts = f"{getattr(node, 'module', '')}.{alias.name}".strip(".").split(".")
                is_private = any(part[0] == "_" and not part.endswith("__") for part in parts)
                if is_private and parts[0] == "fgc_core" and parts[1] != package:
                    yield ".".join(parts)


def test_the_check_sees_private_modules_and_names():
    source = "import fgc_core.figures._page\nfrom fgc_core.model.tags import _WORDS, read"
    assert list(private_imports(source, "model")) == ["fgc_core.figures._page"]
    assert list(private_imports(source, "figures")) == ["fgc_core.model.tags._WORDS"]


def test_no_import_reaches_into_another_package():
    paths = [*(ROOT / "fgc_core").rglob("*.py"), *(ROOT / "pages").glob("*.py"), ROOT / "app.py"]
    found = [
        (path.name, name)
        for path in paths
        for name in private_imports(path.read_text("utf-8"), path.relative_to(ROOT).parts[:2][-1])
    ]
    assert found == []
