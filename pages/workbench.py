"""The workbench: check an x, tight cuts, the dual, changes, and shrinking."""

from fgc_core.ui import screens, shell

render = screens.render

if __name__ == "__main__":
    shell.run()
