"""A lesson as students get it: each exercise is its question alone."""

from dataclasses import replace

from fgc_core.jobs.jobs import Jobs, Waiting
from fgc_core.lessons import exercises, playing
from fgc_core.lessons.lesson import Lesson, Step


def without_answers(lesson: Lesson) -> Lesson:
    jobs = Jobs(Waiting.TO_THE_END)
    steps = (
        _question(lesson, number, jobs) if step.exercise else replace(step, answer="")
        for number, step in enumerate(lesson.steps, 1)
    )
    return replace(lesson, steps=tuple(steps))


def _question(lesson: Lesson, number: int, jobs: Jobs) -> Step:
    step = replace(lesson.steps[number - 1], exercise=False, answer="")
    if not step.slides:
        return step
    slide, _, goal = playing.view_at(lesson, playing.Moment(number=number), jobs)
    return replace(
        step,
        caption=step.caption or (goal.question if goal else ""),
        slides=(replace(slide, label=""),),
        display=replace(step.display, support=step.display.support and slide.screen != "buy"),
        goal=next((name for name, each in exercises.GOALS.items() if each is goal), ""),
    )
