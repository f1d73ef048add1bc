"""A process's peak memory, on Linux. getrusage would count its parent's too."""

import re
from pathlib import Path


def megabytes(process: int | str = "self") -> int:
    return int(re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{process}/status").read_text())[0]) >> 10
