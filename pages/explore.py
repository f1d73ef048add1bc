"""The solve, in five stages."""

from fgc_core.ui import screens, shell

render = screens.render

if __name__ == "__main__":
    shell.run()
