"""Telling which format a file is."""

import sys
import warnings

import pytest
from examples import CSV, EDGES, FILES, TAGGED
from graphs import edges
from reading import read_text

from fgc_core import InputError
from fgc_core.formats import registry
from fgc_core.formats.options import READ_OPTIONS
from fgc_core.formats.reading import read_bytes


@pytest.mark.parametrize("kind", TAGGED)
@pytest.mark.parametrize("name", ["", "misleading.tsp", "misleading.csv"])
def test_every_format_is_known_by_content_and_keeps_parallel_edges(kind, name):
    assert edges(read_text(FILES[kind], name)) == EDGES


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("*Vertices 2\n*Edgeslist\n1 2\n", "Pajek"),
        ("DL n=2\ndata:\n1 2\n", "UCINET"),
        (b"PK\x03\x04PK\x05\x06" + bytes(18), "zip archive"),
        ("a b\nb c 3\nc a 4\n", "Row 1.*no cost"),
        ("from,to,weight\na,b,\n", "Row 2.*no cost.*or to none"),
        ("a b {}\nb c {'weight': oops}\n", "Line 2.*is no edge"),
    ],
)
def test_what_cannot_be_read_is_named(data, words):
    with pytest.raises(InputError, match=words):
        read_text(data)


@pytest.mark.parametrize(
    "data", [b"", b" \n", b"source,target,cost,safe\n", b"{}", b"[]", b"\0\1\2\0\0"]
)
def test_files_without_a_graph(data):
    with pytest.raises(InputError):
        read_bytes(data)


@pytest.mark.parametrize(("asked", "name"), [("CSV", "table"), ("gexf", "xml"), ("dot", "dot")])
def test_a_format_may_be_asked_for_by_another_name(asked, name):
    assert registry.named(asked).name == name


@pytest.mark.parametrize(
    "option", [name for name, option in READ_OPTIONS.items() if option.kind != "words"] + ["colour"]
)
def test_an_option_of_the_wrong_kind_is_named(option):
    with pytest.raises(InputError, match=f"option '{option}'"):
        read_text(CSV, **{option: 1})


def test_reading_never_touches_the_warning_filters():
    """Not even for a moment, since other threads share them."""
    files = [*FILES.values(), rb"a b {'path': 'C:\data\\x'}"]
    filters, seen = warnings.filters, set()
    before = list(filters)
    sys.setprofile(lambda *_: seen.add(warnings.filters is filters and filters == before))
    try:
        found = [read_bytes(data) for data in files]
    finally:
        sys.setprofile(None)
    assert seen == {True}
    assert found[-1].columns["path"] == (r"C:\data\x",)
