"""The installed command, away from the checkout. In CI, FGC_INSTALLED is a built wheel's."""

import os
import subprocess
import sys

from driver import Server

INSTALLED = os.environ.get("FGC_INSTALLED")
FGC = [INSTALLED] if INSTALLED else [sys.executable, "-m", "fgc_core"]


def test_solve_and_app_find_their_samples(visitor, tmp_path):
    printed = subprocess.check_output([*FGC, "solve", "sample:prism"], cwd=tmp_path, text=True)
    assert "LP bound     9 " in printed
    with Server(command=FGC, cwd=tmp_path) as server:
        visitor(server.url).visit().shows("Cheapest design: 28. Proved.")
