"""Edit the graph."""

from fgc_core.ui import canvas, edge_table, session, shell
from fgc_core.ui.views import common


def render() -> None:
    left, right = common.split()
    with left:
        canvas.draw(session.current())
    with right:
        edge_table.render(520)


if __name__ == "__main__":
    shell.run()
