"""The modules are joined without a bundler, so they may use only the forms that web/ knows."""

import re

import pytest

from fgc_core import web


@pytest.mark.parametrize(
    "entry", ["app/main.js", "widget.js", "offline.js", "site/main.js", "site/worker.js"]
)
def test_no_import_or_export_is_left_in_a_joined_script(entry):
    assert not re.search(r"^(import|export)\b", web.script(entry), re.M)
