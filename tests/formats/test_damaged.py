"""Files that are cut short or corrupted."""

import contextlib
from random import Random

import pytest
from examples import FILES
from reading import read_text

from fgc_core import InputError
from fgc_core.formats.graphs import native


@pytest.mark.parametrize(
    "kind", ["gml", "dot", "graphml", "links", "dimacs", "sndlib", "tsplib", "gzip", "xlsx"]
)
def test_a_file_cut_short_is_refused(kind):
    with pytest.raises(InputError):
        read_text(FILES[kind][:-12])


PIECES = [
    b"",
    b"-",
    b'"',
    b"\n",
    b"[",
    b"{",
    b"}",
    b"<",
    b",",
    b"1e999",
    b"null",
    b"9" * 30,
    b"\xff",
]


def mutated(original, random):
    data = bytearray(original)
    for _ in range(random.randint(1, 4)):
        at, other = random.randrange(len(data) + 1), random.randrange(len(data) + 1)
        piece = random.choice([*PIECES, data[other : other + 9]])
        data[at : at + random.choice([0, 1, 1, 5])] = piece
    return bytes(data)


def test_a_mutated_file_is_refused_or_gives_an_instance_that_can_be_saved():
    random, accepted = Random(0), []
    for kind in sorted(FILES) * 70:
        with contextlib.suppress(InputError):
            accepted.append(read_text(mutated(FILES[kind], random)))
    assert 100 < len(accepted) < 60 * len(FILES)  # both outcomes are well tried
    for instance in accepted:
        assert read_text(native.dumps(instance)) == instance
