"""A students' copy asks the same questions, and its file holds no answer."""

import json
from dataclasses import replace

from visiting import drawn, words

from fgc_core import lessons
from fgc_core.jobs.jobs import Jobs, Waiting
from fgc_core.lessons import file, playing, students
from fgc_core.screens import moments

JOBS = Jobs(Waiting.TO_THE_END)


def test_the_tours_exercises_lose_their_answers_and_keep_their_questions():
    tour = lessons.tour()
    text = file.dumps(students.without_answers(tour))
    copy, written = file.loads(text), json.loads(text)["steps"]
    numbers = [n for n, step in enumerate(tour.steps, 1) if step.exercise and step.slides]
    assert len(numbers) > 3 and len(copy.steps) == len(tour.steps)
    for number in numbers:
        at, step = playing.Moment(number=number), written[number - 1]
        asked, given = (playing.frame_at(lesson, at, JOBS) for lesson in (tour, copy))
        assert drawn(given) == drawn(asked) and words(given.panel) == words(asked.panel)
        assert "answer" not in step and "answer" not in given.next_label
        (slide,) = step["slides"]
        assert slide.get("facts", {}).keys() <= {"x", "design"}
        assert not any(key in slide["moment"] for key in ("covered", "failed"))
        assert (
            slide["screen"] != "buy" or "chosen" not in slide["moment"] or "cut" in slide["moment"]
        )


def test_a_try_is_still_judged_where_that_needs_no_answer():
    tour = lessons.tour()
    copy = file.loads(file.dumps(students.without_answers(tour)))
    judged = 0
    for number, (step, asked) in enumerate(zip(tour.steps, copy.steps, strict=True), 1):
        if asked.goal and step.slides[0].screen == asked.slides[0].screen:
            at = replace(
                playing.Moment(number=number), tried=f"?{moments.to_text(step.slides[0].moment)}"
            )
            assert "Right" in playing.frame_at(copy, at, JOBS).panel
            judged += 1
    assert judged
