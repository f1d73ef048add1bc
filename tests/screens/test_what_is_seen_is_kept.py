"""A lesson's step, its file, its offline copy and the exported Python all show the screen."""

from pathlib import Path

import pytest
from visiting import drawn, frame, offline_data, press, scenes, send, visit, words

from fgc_core import write
from fgc_core.figures.svg import to_svg
from fgc_core.lessons import file, playing
from fgc_core.lessons.lesson import Lesson
from fgc_core.screens.registry import SCREENS
from fgc_core.ui import screens
from fgc_core.ui.dialogs import adding, exporting

KEYS = (
    *("problem", "covers", "values", "values?panel=table", "values?edge=3", "design"),
    *("violated?round=0", "violated?round=4&cut=2&J=0-2", "violated?round=4&beat=2"),
    *("violated?round=2&beat=3", "violated?round=6", "violated?round=4&panel=list&cut=12"),
    *("violated?round=4&panel=all", "rounding", "rounding?draw=9&scale=2", "rounding?panel=cut"),
    *("rounding?panel=union&point=capacity", "design?panel=bounds", "check?side=1&edge=2", "tight"),
    *("tight?cut=2", "dual", "dual?cut=3", "changes", "shrink", "adversary?failed=5", "weak"),
    *("oracle?side=5-7&checked=1", "cut?side=1", "buy?chosen=1-2"),
)


def at(key):
    visitor = visit()
    if key.startswith("check"):
        send(press(visit_at(visitor, "check"), "the LP"), "edit_x", edge=0, value="1/9")
    if key == "changes":
        send(press(visit_at(visitor, key), "Pin this solve"), "setting", name="q", value="1")
    if key == "weak":
        return send(visitor, "setting", name="p", value="4"), "problem"
    return visitor, key


def visit_at(visitor, key):
    visitor.go_to_frame(key)
    return visitor


def on_screen(key):
    visitor, key = at(key)
    return visitor, screens.OnScreen(*visitor.explorer.view(visitor.document, key))


def test_every_screen_is_tried():
    assert {key.partition("?")[0] for key in KEYS} == SCREENS.keys()


@pytest.mark.parametrize("key", KEYS)
def test_the_step_the_reopened_file_and_the_offline_copy_are_the_screen(key):
    visitor, shown = on_screen(key)
    lesson = Lesson(steps=(adding.step_of(shown),))
    reopened = file.loads(file.dumps(lesson))
    for each in (lesson, reopened):
        step = playing.frame_at(each, playing.Moment(), visitor.jobs)
        assert (drawn(step), words(step.panel)) == (drawn(shown.frame), words(shown.frame.panel))
    copy = offline_data(playing.to_html(reopened))
    assert scenes(copy) == drawn(shown.frame)
    assert words(copy["frames"][0]["panel"]) == words(shown.frame.panel)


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
