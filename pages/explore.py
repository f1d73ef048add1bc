"""The solve, in five stages."""

from fgc_core.ui import shell

render = shell.page

if __name__ == "__main__":
    shell.run()
