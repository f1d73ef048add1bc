"""A lesson as one HTML file, to present from a disk or to print."""

from itertools import pairwise

from fgc_core.lessons import captions, exercises, showing
from fgc_core.lessons.lesson import Lesson, Step
from fgc_core.panels.markup import join, say
from fgc_core.screens import offline
from fgc_core.screens.frames import Frame, Picture


def _frame(step: Step, key: str, place: int, is_asking: bool) -> Frame:
    moment = step.moments[place]
    if is_asking:
        moment = exercises.unanswered(step, moment)
    instance, (look, panel) = step.instance_at(moment), showing.shown(step, place, moment)
    words = join(say(step.title, "lead"), captions.rendered(step.caption))
    if not is_asking:
        words += join(captions.rendered(step.answer), say(moment.label, "small"), panel)
    heading = f"{instance.name or 'Graph'}: p = {instance.p}, q = {instance.q}"
    label = "Show the answer" if is_asking else "Next →"
    return Frame(key, [Picture(instance, look, heading)], words, next_label=label)


def to_html(lesson: Lesson) -> str:
    frames, printed, answered = [], [], []
    for number, step in enumerate(lesson.steps, 1):
        own = [_frame(step, f"{number}-{i + 1}", i, False) for i in range(len(step.moments))]
        keys = [frame.key for frame in (own if len(own) <= 3 else [own[step.opens_on]])]
        if step.exercise:
            own.insert(0, _frame(step, f"{number}", step.opens_on, True))
        for frame in own:
            frame.count = f"{number} of {len(lesson.steps)}"
        frames += own
        printed += [own[0].key] if step.exercise else keys
        answered += keys
    for earlier, later in pairwise(frames):
        earlier.next, later.back = later.key, earlier.key
    return offline.to_html(lesson.title, frames, printed, answered)
