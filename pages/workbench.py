"""Check an x, tight cuts, the dual, changes and shrinking; and the lab, which only the app has."""

from fgc_core.ui import session, shell
from fgc_core.ui.lab import gap, methods, robustness

LAB = {"sweep": robustness.render, "compare": methods.render, "hunt": gap.render}


def lab() -> None:
    workspace = session.workspace()
    if workspace.tab in LAB:
        workspace.in_the_lab = LAB[workspace.tab]()


def render() -> None:
    shell.page(lab)


if __name__ == "__main__":
    shell.run()
