"""Lessons: their file, their frames, and the built-in one."""

from functools import cache
from importlib.resources import files

from fgc_core.lessons import file
from fgc_core.lessons.lesson import Lesson

# The names of the tour's steps that released links count: /learn?step=N and /learn?slide=N
TOPICS = ("the-problem", "cuts", "capacities", "knapsack-covers", "the-loop", "rounding")
SLIDES = (
    *("the-problem", "failures", "definition", "your-design", "cuts", "thin-cut", "fractions"),
    *("capacity", "capacities", "f1", "knapsack-covers", "three-lps", "few-j", "few-cuts"),
    *("be-the-oracle", "the-loop", "rounding", "one-cut", "covers-matter", "union-bound"),
    *("crossing", "quarters", "gap"),
)


@cache
def tour() -> Lesson:
    return file.loads(files(__name__).joinpath("tour.json").read_bytes())
