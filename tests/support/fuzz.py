"""Coverage-guided fuzzing of the readers, outside CI. It needs atheris.

python tests/support/fuzz.py KIND[,KIND...] CORPUS_FOLDER -max_total_time=180
The kinds are those of examples.py.
"""

import contextlib
import sys
from pathlib import Path

if __name__ == "__main__":
    import atheris
    from examples import FILES

    with atheris.instrument_imports(include=["fgc_core"]):
        from fgc_core.formats.options import Options
        from fgc_core.formats.reading import read_bytes
        from fgc_core.formats.registry import format_of
        from fgc_core.formats.source import Source
        from fgc_core.model.errors import InputError

    def attempt(data):
        """Half of the inputs go to the first kind's parser, whatever they look like."""
        with contextlib.suppress(InputError):
            read_bytes(data, format=parser if len(data) % 2 else None)

    parser = format_of(Source(FILES[sys.argv[1].split(",")[0]], "", Options())).name
    Path(sys.argv[2]).mkdir(exist_ok=True)
    for kind in sys.argv.pop(1).split(","):
        (Path(sys.argv[1]) / kind).write_bytes(FILES[kind])
    atheris.Setup(sys.argv, attempt)
    atheris.Fuzz()
