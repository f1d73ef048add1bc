"""The tour or a teacher's lesson, the games, and the lesson being written."""

from fgc_core.ui import shell

render = shell.page

if __name__ == "__main__":
    shell.run()
