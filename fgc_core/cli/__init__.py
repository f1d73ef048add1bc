"""The `fgc` command. Parsing imports no numerical library; each command loads what it needs."""

import os
import sys
from collections.abc import Sequence
from importlib import import_module

from fgc_core.cli.arguments import parser
from fgc_core.cli.console import BAD_INPUT, FAILED, STOPPED, tell
from fgc_core.model.errors import InputError


def main(argv: Sequence[str] | None = None) -> int:
    arguments = parser().parse_args(argv)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name the terminal cannot show
    try:
        code: int = import_module(f"fgc_core.cli.{arguments.command}").run(arguments)
        sys.stdout.flush()
        return code
    except InputError as error:
        tell(f"fgc: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        tell("fgc: stopped.")
        return STOPPED
    except BrokenPipeError:  # as under `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except Exception as error:
        if os.environ.get("FGC_DEBUG"):
            raise
        tell(f"fgc: internal error ({type(error).__name__}: {error}). FGC_DEBUG=1 shows where.")
        return FAILED
