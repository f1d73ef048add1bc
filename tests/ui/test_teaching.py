"""Writing, playing and leaving a lesson, without a browser."""

import pytest
from visiting import frame, send, visit, words

from fgc_core import lessons
from fgc_core.document import own_x
from fgc_core.document.fields import LONGEST_TEXT
from fgc_core.lessons import file, playing
from fgc_core.screens.registry import SCREENS
from fgc_core.ui import screens
from fgc_core.ui.dialogs import adding
from fgc_core.ui.learn import drafting, player  # noqa: F401 (its handlers)
from fgc_core.ui.state import address, arrival
from fgc_core.ui.state.routes import Draft


def teacher(*titles):
    visitor = visit(key="violated")
    for place, title in enumerate(titles):
        drafting.add_steps(visitor, adding.step_of(screens.on_screen(visitor), goes_on=True))
        edit(visitor, "title", step=place, value=title)
    return visitor


def edit(visitor, do, **more):
    return "".join(s.title for s in send(visitor, "draft", do=do, **more).lessons.draft.steps)


def slide(visitor):
    return playing.frame_at(*visitor.lessons.playing(visitor.moment), visitor.jobs)


def tour_at(name, more=""):
    number = [step.name for step in lessons.tour().steps].index(name) + 1
    return visit(key=f"lesson?lesson=tour&number={number}{more}")


def test_steps_are_moved_deleted_and_brought_back():
    visitor = teacher("a", "b", "c")
    assert edit(visitor, "move", step=2, by=-1) == "acb"
    assert edit(visitor, "move", step=0, by=-1) == "acb"
    assert edit(visitor, "delete", step=0) == "cb"
    assert edit(visitor, "clear") == ""
    visitor.change(cheaper := visitor.instance.replace(cost=visitor.instance.cost / 2))
    visitor.go("learn", "mine")
    assert send(visitor, "undo").instance == cheaper
    assert [step.title for step in visitor.lessons.draft.steps] == ["c", "b"]


def test_a_step_of_text_goes_after_the_step_in_hand():
    visitor = teacher("a", "b")
    visitor.choices.change(Draft, edited=1)
    assert edit(visitor, "text") == "aA step of textb"


def test_a_step_from_the_problem_states_the_task():
    visitor = visit(key="problem")
    drafting.add_steps(visitor, adding.step_of(screens.on_screen(visitor)))
    assert "even if q = 2 unsafe edges fail" in slide(send(visitor, "present_draft")).head


def test_too_long_a_caption_is_refused():
    visitor = teacher("a")
    edit(visitor, "caption", step=0, value="x" * (LONGEST_TEXT + 1))
    assert "2,001 characters" in visitor.error
    assert visitor.lessons.draft.steps[0].caption == ""


def test_next_goes_through_the_question_every_beat_and_every_line_and_back_retraces_it():
    visitor = teacher("a")
    edit(visitor, "exercise", step=0, value=True)
    edit(visitor, "text")
    edit(visitor, "caption", step=1, value="One line.\n\nAnother.")
    path = [slide(send(visitor, "frame", key="lesson?lesson=mine"))]
    while path[-1].next:
        path.append(slide(send(visitor, "frame", key=path[-1].next)))
    assert [each.count[0] for each in path] == list("111122")
    assert not path[0].pictures[0].look.side and path[1].pictures[0].look.side
    assert [each.panel.count("fgc-later") for each in path[-2:]] == [1, 0]
    assert [each.back for each in path[1:]] == [each.key for each in path[:-1]]


def test_an_exercise_from_a_rounds_last_beat_asks_about_the_x_before_it_moved():
    visitor = visit(key="violated?round=4&beat=3")
    drafting.add_steps(visitor, adding.step_of(screens.on_screen(visitor)))
    edit(visitor, "exercise", step=0, value=True)
    before = frame(visitor, "violated?round=4").pictures[0].look.x
    question = slide(send(visitor, "present_draft"))
    assert question.pictures[0].look.x.tolist() == before.tolist()
    assert "Find a cut" in words(question.panel)


def test_a_blank_step_of_text_plays_and_is_saved():
    visitor = visit()
    edit(visitor, "text")
    assert slide(send(visitor, "present_draft")).count == "1 of 1"
    assert file.loads(file.dumps(visitor.lessons.draft).encode()) == visitor.lessons.draft


@pytest.mark.parametrize("node", range(7))
def test_the_mark_says_whether_the_student_was_right(node):
    visitor = send(tour_at("thin-cut"), "buy", node=node)
    step = lessons.tour().steps[visitor.moment.number - 1]
    across = [e for e in step.graph.crossing([node]) if e in step.slides[0].moment.chosen]
    is_thin = len(across) < 3 and not step.graph.safe[across].any()
    said = words(slide(visitor).panel)
    assert (said.count("✓"), said.count("✕")) == (is_thin, not is_thin)
    assert f"{len(across)} bought edge" in said


def test_a_try_travels_in_the_link():
    visitor = send(tour_at("cuts"), "buy", node=3)
    friend = arrival.welcome({"page": "learn", "shown": address.of(visitor).shown})
    assert slide(friend).panel == slide(visitor).panel != slide(tour_at("cuts")).panel


@pytest.mark.parametrize("name", ["the-problem", "fractions", "the-loop", "rounding", "adversary"])
def test_exploring_a_steps_graph_keeps_its_x_or_design(name):
    visitor = tour_at(name)
    slide, view, _ = playing.view_at(*visitor.lessons.playing(visitor.moment), visitor.jobs)
    screen, there, _ = screens.on_screen(send(visitor, "leave_lesson"))
    assert screen.own_x(there) == pytest.approx(SCREENS[slide.screen].own_x(view))
    assert bool(own_x.column_name(visitor.instance)) == (name not in ("the-loop", "rounding"))


def test_the_tour_ends_on_a_game_that_can_be_won_at_once():
    visitor = send(tour_at("adversary", "&answer=1"), "leave_lesson")
    assert "you can break it" in frame(visitor).panel
    assert "Broken" in frame(send(send(visitor, "attack", edge=3), "attack", edge=4)).panel


def marks(visitor):
    return "".join(sign for sign in words(slide(visitor).panel) if sign in "✓✕")


def test_the_written_answer_stands_only_beside_its_own_picture():
    assert "D is cut off" in slide(tour_at("adversary", "&answer=1")).panel
    towns, step = lessons.tour().steps[-1].graph, lessons.tour().steps[-1].slides[0]
    at_e = [e for e in towns.crossing([towns.nodes.index("E")]).tolist() if e in step.facts.design]
    for more, expected in (("", "✓"), ("&answer=1", "")):
        visitor = tour_at("adversary", more)
        for e in at_e:
            send(visitor, "attack", edge=e)
        assert marks(visitor) == expected and "D is cut off" not in slide(visitor).panel


@pytest.mark.parametrize(
    ("name", "op", "half", "rest", "mark"),
    [
        ("adversary", "attack", [{"node": 0}, {"edge": 4}], [{"edge": 9}], "✓"),
        ("be-the-oracle", "pick", [{"node": 0}], [{"edge": 0}], "✕"),
        ("your-design", "buy", [{"edge": 0}], [{"edge": e} for e in range(1, 15)], "✕"),
    ],
)
def test_a_cross_waits_for_a_whole_answer(name, op, half, rest, mark):
    visitor = tour_at(name)
    for click in half:
        assert marks(send(visitor, op, **click)) == ""
    for click in rest:
        send(visitor, op, **click)
    assert marks(visitor) == mark
