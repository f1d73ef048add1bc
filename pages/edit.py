"""Draw and edit the graph, with the LP following each change."""

from fgc_core.ui import shell

render = shell.page

if __name__ == "__main__":
    shell.run()
