"""Until the solver is compiled it runs in Python, with the same results."""

import json
import os
import subprocess
import sys

from fgc_core import samples, solve, warm_up

CASES = [
    ("seven-towns", {"method": "paper", "oracle": "paper", "trace": True}),
    ("seven-towns", {"method": "exact"}),
    ("prism", {"method": "best"}),
]
COLD = f"""
import json
from fgc_core import samples, solve
from fgc_core.solver import compiling

compiling.interpret_while(lambda: True)
results = [solve(samples.sample(name), **options).to_dict() for name, options in {CASES}]
print(json.dumps([results, [kernel.__name__ for kernel in compiling.KERNELS if kernel.signatures]]))
"""


def test_an_empty_cache_gives_the_same_results_with_nothing_compiled(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    told = subprocess.check_output([sys.executable, "-W", "error", "-c", COLD], env=environment)
    results, compiled = json.loads(told)
    assert compiled == []
    for (name, options), cold in zip(CASES, results, strict=True):
        warm = solve(samples.sample(name), **options).to_dict()
        assert cold | {"seconds": 0} == json.loads(json.dumps(warm)) | {"seconds": 0}


def test_the_warm_up_reaches_every_kernel_so_that_it_runs_only_once(monkeypatch):
    code = "from fgc_core.warm_up import *; compile_all()\n"
    code += "print([kernel for kernel in kernels() if not kernel.signatures])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
    monkeypatch.delattr(subprocess, "Popen")
    warm_up.start.__wrapped__()
