"""docs/api.md and the code agree."""

import inspect
import math
import re
from pathlib import Path
from pkgutil import resolve_name

import pytest

import fgc_core
from fgc_core import InputError, samples
from fgc_core.formats.options import READ_OPTIONS
from fgc_core.formats.registry import FORMATS

DOCS = Path(__file__).parents[1] / "docs"


def listed():
    """Each row's name, under the module that its section's heading gives."""
    for section in (DOCS / "api.md").read_text(encoding="utf-8").split("\n## ")[1:]:
        module = re.match(r"`([\w.]+)`", section)[1]
        for name in re.findall(r"^\| `([\w.]+)", section, re.MULTILINE):
            yield f"{module}.{name}"


@pytest.mark.parametrize("name", list(listed()))
def test_each_listed_name_has_a_docstring(name):
    thing = resolve_name(name)
    assert thing.__doc__
    assert not thing.__doc__.startswith(f"{thing.__name__}(")  # what a dataclass makes up


@pytest.mark.parametrize("name", [name for name in listed() if not name.endswith("Error")])
def test_help_describes_each_parameter_and_what_is_returned(name):
    thing = resolve_name(name)
    text = inspect.getdoc(thing)
    described = re.findall(r"^    \**(\w+): \S", text, re.MULTILINE)
    parameters = inspect.signature(thing).parameters.keys() - {"self"}
    assert parameters <= set(described)
    assert ("Attributes:" if inspect.isclass(thing) else "Returns:") in text


def test_the_whole_top_level_is_listed():
    assert {f"fgc_core.{name}" for name in fgc_core.__all__} <= set(listed())


def test_every_format_and_read_option_is_in_the_manual():
    page = (DOCS / "formats.md").read_text(encoding="utf-8")
    assert [name for name in (*FORMATS, *READ_OPTIONS) if f"`{name}`" not in page] == []


@pytest.mark.parametrize("load", [samples.sample, samples.network])
@pytest.mark.parametrize("name", ["nowhere", None, ["prism"]])
def test_an_unknown_sample_is_an_input_error(load, name):
    with pytest.raises(InputError, match="There is no"):
        load(name)


def test_a_network_drawn_in_pixels_costs_its_plane_distances():
    sun = samples.network("sndlib/sun")
    ends = zip(sun.positions[sun.tail], sun.positions[sun.head], strict=True)
    assert sun.cost == pytest.approx([math.dist(u, v) for u, v in ends])
    assert "plane distance" in sun.description and "plane distance" in " ".join(sun.notices)
