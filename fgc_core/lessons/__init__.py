"""Lessons: their file, what each step shows, and the built-in one."""

from functools import cache
from importlib.resources import files

from fgc_core.lessons import file
from fgc_core.lessons.lesson import Lesson

# The steps of the built-in lesson on the six topics that /learn?step=N names
TOPICS = ("the-problem", "cuts", "capacities", "knapsack-covers", "the-loop", "rounding")


@cache
def tour() -> Lesson:
    return file.loads(files(__name__).joinpath("tour.json").read_bytes())
