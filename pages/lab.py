"""The research lab."""

from fgc_core.ui import common, shell
from fgc_core.ui.lab import gap, methods, robustness

TOOLS = {
    "What robustness costs": robustness.render,
    "Compare methods": methods.render,
    "Hunt the gap": gap.render,
}


def render() -> None:
    TOOLS[common.switch("Tool", list(TOOLS), "lab_tool")]()


if __name__ == "__main__":
    shell.run()
