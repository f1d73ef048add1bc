"""Files past the limits on size."""

import subprocess
import sys

import pytest
from oversized import TOO_MUCH
from reading import read_text

from fgc_core import InputError
from fgc_core.model import limits

CAPPED = """
import sys, fgc_core
for name in sys.argv[1:]:
    try: print(fgc_core.read(name))
    except fgc_core.InputError as error: print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's resource limits")
def test_limits_hold_under_a_memory_and_time_cap(tmp_path):
    for kind, (make, _) in TOO_MUCH.items():
        (tmp_path / kind).write_bytes(make())
    shell = ["bash", "-c", 'ulimit -v 1000000 -t 90; OPENBLAS_NUM_THREADS=1 "$0" "$@"']
    command = [*shell, sys.executable, "-c", CAPPED, *TOO_MUCH]
    answers = subprocess.check_output(command, cwd=tmp_path, text=True).splitlines()
    for (kind, (_, words)), answer in zip(TOO_MUCH.items(), answers, strict=True):
        assert words in answer, kind


def test_a_table_at_the_node_limit_is_read_whatever_else_its_rows_hold(monkeypatch):
    monkeypatch.setattr(limits, "MAX_NODES", 401)
    rows = [f" n{i} ,n{i + 1},1\n# note {i},x{i}\n" for i in range(400)]
    text = "Links,of May\nfrom,to,cost\n" + "".join(rows) + "from,to,cost\n,,\n"
    assert read_text(text).num_nodes == 401
    with pytest.raises(InputError, match="402 nodes"):
        read_text(text + "n0,one more,1\n")
