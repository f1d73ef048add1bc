"""A lesson's step, its file, its offline copy and the exported Python all show the screen."""

from pathlib import Path

import pytest
from visiting import controls, drawn, frame, offline_data, press, scenes, send, visit, words

from fgc_core import lessons, write
from fgc_core.analysis import rounding
from fgc_core.figures.svg import to_svg
from fgc_core.jobs.jobs import Jobs, Waiting
from fgc_core.lessons import file, playing
from fgc_core.lessons.lesson import Lesson
from fgc_core.screens import own_design
from fgc_core.screens.registry import IN_LESSONS
from fgc_core.workspace import showing
from fgc_core.workspace.dialogs import adding, exporting

KEYS = (
    *("problem", "covers", "values", "values?panel=table", "values?edge=3", "design"),
    *("violated?round=0", "violated?round=4&cut=2&J=0-2", "violated?round=4&beat=2"),
    *("violated?round=2&beat=3", "violated?round=6", "violated?round=4&panel=list&cut=12"),
    *("violated?round=4&panel=all", "rounding", "rounding?draw=9&scale=2", "rounding?panel=cut"),
    *("rounding?panel=union&point=capacity", "design?panel=bounds", "check?side=1&edge=2", "tight"),
    *("tight?cut=2", "dual", "dual?cut=3", "changes", "shrink", "adversary?failed=5", "weak"),
    *("oracle?side=5-7&checked=1", "cut?side=1", "buy?chosen=1-2", "designer"),
    *("violated?round=4&intro=2", "covers?J=e7", "design?panel=steps&step=2"),
    *("rounding?panel=iterative", "rounding?panel=iterative&step=2", "tight?listed=all"),
)


def at(key):
    workspace = visit()
    if key.startswith("check"):
        send(press(visit_at(workspace, "check"), "the LP"), "edit_x", edge=0, value="1/9")
    if key == "changes":
        send(press(visit_at(workspace, key), "Pin this solve"), "setting", name="q", value="1")
    if key == "weak":
        return send(workspace, "setting", name="p", value="4"), "problem"
    return workspace, key


def visit_at(workspace, key):
    workspace.go_to_frame(key)
    return workspace


def on_screen(key):
    workspace, key = at(key)
    screen, view = workspace.explorer.view(workspace.document, key)
    return workspace, showing.OnScreen(screen, screen.completed(view, workspace.jobs))


def test_every_screen_is_tried():
    assert {key.partition("?")[0] for key in KEYS} == IN_LESSONS.keys()


@pytest.mark.parametrize("key", KEYS)
def test_the_step_the_reopened_file_and_the_offline_copy_are_the_screen(key):
    workspace, shown = on_screen(key)
    lesson = Lesson(steps=(adding.step_of(shown),))
    reopened = file.loads(file.dumps(lesson))
    for each in (lesson, reopened):
        step = playing.frame_at(each, playing.Moment(), workspace.jobs)
        assert (drawn(step), words(step.panel)) == (drawn(shown.frame), words(shown.frame.panel))
    copy = offline_data(playing.to_html(reopened))
    assert scenes(copy) == drawn(shown.frame)
    assert words(copy["frames"][0]["panel"]) == words(shown.frame.panel)


@pytest.mark.parametrize("key", KEYS)
def test_a_frame_lists_every_frame_that_its_controls_go_to(key):
    shown = frame(*at(key))
    sent = [message for _, message in controls(shown) if message["op"] == "frame"]
    assert {key for m in sent for key in m.get("keys") or [m["key"]]} <= set(shown.links)


def no_more_solving(monkeypatch):
    def refuse(*_, **__):
        raise AssertionError("The lesson does not hold this")

    for owner, name in ((Jobs, "value"), (rounding, "draws"), (own_design, "find_witness")):
        monkeypatch.setattr(owner, name, refuse)


@pytest.mark.parametrize("key", [*KEYS, "cut?panel=all", "rounding?scale=1&draw=3"])
def test_a_saved_step_is_drawn_with_no_job_and_no_new_draw(key, monkeypatch):
    shown = on_screen(key)[1]
    lesson, before = file.loads(file.dumps(Lesson(steps=(adding.step_of(shown),)))), shown.frame
    no_more_solving(monkeypatch)
    step = playing.frame_at(lesson, playing.Moment(), Jobs(Waiting.TO_THE_END))
    assert (drawn(step), words(step.panel)) == (drawn(before), words(before.panel))


def test_the_tour_holds_its_draws_and_surveys():
    tour, jobs = lessons.tour(), Jobs(Waiting.TO_THE_END)
    for moment in playing.sequence(tour):
        step = playing.step_at(tour, moment)
        if step.slides and moment.answer == step.exercise:
            slide, view, _ = playing.view_at(tour, moment, jobs)
            assert view.facts == slide.facts


@pytest.mark.parametrize("key", KEYS)
def test_the_python_that_is_offered_saves_the_picture(key, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for picture in on_screen(key)[1].frame.pictures:
        write(picture.instance, "Seven-towns.json")
        exec(exporting.python_for(picture), {})
        assert Path("Seven-towns.svg").read_text("utf-8") == to_svg(picture.instance, picture.look)


def test_the_title_of_an_export_follows_the_j_that_was_picked():
    titles = [frame(visit(), f"violated?round=4&J={j}").pictures[0].look.title for j in ("", "0-0")]
    assert titles[0].startswith("a violated") and titles[1].startswith("a constraint that holds")
