"""A lesson as one HTML file, to present from a disk or to print."""

from fgc_core.figures import _deck
from fgc_core.figures._panels.markup import join
from fgc_core.lessons import captions, exercises, showing
from fgc_core.lessons.lesson import Lesson, Moment, Step


def _view(step: Step, place: int, moment: Moment) -> _deck.View:
    look, panel = showing.shown(step, place, moment)
    return _deck.View(moment.label or f"{place + 1}", step.instance_at(moment), look, panel)


def _slide(step: Step) -> _deck.Slide:
    views = [_view(step, place, moment) for place, moment in enumerate(step.moments)]
    question = None
    if step.exercise:
        moment = exercises.unanswered(step, step.moments[step.opens_on])
        question = _view(step, step.opens_on, moment)._replace(panel=join())
    answer = captions.rendered(step.answer) if step.answer else join()
    return _deck.Slide(
        step.title, captions.rendered(step.caption), views, step.opens_on, question, answer
    )


def to_html(lesson: Lesson) -> str:
    return _deck.to_html(lesson.title, list(map(_slide, lesson.steps)))
