"""`python -m fgc_core` is `fgc`."""

from fgc_core.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
