"""Coverage-guided fuzzing of the readers, outside CI. It needs atheris.

python tests/fuzz.py KIND[,KIND...] CORPUS_FOLDER -max_total_time=180, with kinds from examples.py
"""

import contextlib
import sys
from pathlib import Path

if __name__ == "__main__":
    import atheris
    from examples import FILES

    with atheris.instrument_imports(include=["fgc_core"]):
        from fgc_core.errors import InputError
        from fgc_core.formats import read_bytes

    def attempt(data):
        with contextlib.suppress(InputError):
            read_bytes(data)

    Path(sys.argv[2]).mkdir(exist_ok=True)
    for kind in sys.argv.pop(1).split(","):
        (Path(sys.argv[1]) / kind).write_bytes(FILES[kind])
    atheris.Setup(sys.argv, attempt)
    atheris.Fuzz()
