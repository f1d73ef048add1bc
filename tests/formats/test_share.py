"""Share links."""

import base64
import zlib

import pytest
from graphs import FIXTURES, in_full

from fgc_core import InputError
from fgc_core.formats import share
from fgc_core.formats.reading import read_bytes


def decode(token):
    return read_bytes(share.unpack(token, 2**20))


def test_share_links_hold_everything():
    assert decode(share.encode(in_full())) == in_full()
    assert decode((FIXTURES / "link-version-1.txt").read_text()) == in_full()


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda token: token[:-9], "damaged"),
        (lambda token: token[:40] + "AAAA" + token[44:], "damaged"),
        (lambda token: "ü", "damaged"),
        (lambda token: "2" + token[1:], "version '2'"),
        (
            lambda _: "1." + base64.urlsafe_b64encode(zlib.compress(b" " * 10**7)).decode(),
            "inflates",
        ),
    ],
)
def test_bad_links(damage, words):
    with pytest.raises(InputError, match=words):
        decode(damage(share.encode(in_full())))
