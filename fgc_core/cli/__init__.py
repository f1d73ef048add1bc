"""The `fgc` command. Parsing imports no numerical library; each command loads what it needs."""

import argparse
import os
from collections.abc import Sequence
from importlib import import_module

from fgc_core.cli import streams
from fgc_core.cli.arguments import parser
from fgc_core.cli.console import BAD_INPUT, FAILED, STOPPED, sigterm_as_ctrl_c, tell
from fgc_core.formats.questions import as_flag, worded
from fgc_core.model.errors import InputError


def main(argv: Sequence[str] | None = None) -> int:
    with streams.guarded() as output:
        try:
            code = _run(parser().parse_args(argv))
        except SystemExit as leaving:  # after the help, or a wrong option
            code = int(leaving.code or 0)
        output.flush()
        if output.failure is None:
            return code
        tell(f"fgc: Cannot write the output: {output.failure.strerror}. Send it elsewhere.")
        return BAD_INPUT


def _run(arguments: argparse.Namespace) -> int:
    try:
        with sigterm_as_ctrl_c():
            code: int = import_module(f"fgc_core.cli.{arguments.command}").run(arguments)
        return code
    except InputError as error:
        tell(f"fgc: {worded(error, as_flag)}")
        return BAD_INPUT
    except KeyboardInterrupt:
        tell("fgc: stopped.")
        return STOPPED
    except Exception as error:
        if os.environ.get("FGC_DEBUG"):
            raise
        tell(f"fgc: internal error ({type(error).__name__}: {error}). FGC_DEBUG=1 shows where.")
        return FAILED
