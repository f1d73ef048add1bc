"""Writing, playing and leaving a lesson, without a browser."""

import pytest
from visiting import frame, send, visit, words

from fgc_core import lessons
from fgc_core.document import own_x
from fgc_core.document.fields import LONGEST_TEXT
from fgc_core.lessons import file, playing
from fgc_core.screens.registry import SCREENS
from fgc_core.workspace import address, arrival, drafting, showing
from fgc_core.workspace.dialogs import adding
from fgc_core.workspace.routes import Draft


def teacher(*titles):
    workspace = visit(key="violated")
    for place, title in enumerate(titles):
        drafting.add_steps(workspace, adding.step_of(showing.on_screen(workspace), goes_on=True))
        edit(workspace, "title", step=place, value=title)
    return workspace


def edit(workspace, do, **more):
    return "".join(s.title for s in send(workspace, "draft", do=do, **more).lessons.draft.steps)


def slide(workspace):
    return playing.frame_at(*workspace.lessons.playing(workspace.moment), workspace.jobs)


def tour_at(name, more=""):
    number = [step.name for step in lessons.tour().steps].index(name) + 1
    return visit(key=f"lesson?lesson=tour&number={number}{more}")


def test_steps_are_moved_deleted_and_brought_back():
    workspace = teacher("a", "b", "c")
    assert edit(workspace, "move", step=2, to=1) == "acb"
    assert edit(workspace, "move", step=0, to=-1) == "acb"
    assert edit(workspace, "delete", step=0) == "cb"
    assert edit(workspace, "clear") == ""
    workspace.change(cheaper := workspace.instance.replace(cost=workspace.instance.cost / 2))
    workspace.go("learn", "mine")
    assert send(workspace, "undo").instance == cheaper
    assert [step.title for step in workspace.lessons.draft.steps] == ["c", "b"]


def test_a_step_of_text_goes_after_the_step_in_hand():
    workspace = teacher("a", "b")
    workspace.choices.change(Draft, edited=1)
    assert edit(workspace, "text") == "aA step of textb"


def test_a_step_from_the_problem_states_the_task():
    workspace = visit(key="problem")
    drafting.add_steps(workspace, adding.step_of(showing.on_screen(workspace)))
    assert "even if q = 2 unsafe edges fail" in slide(send(workspace, "present_draft")).head


def test_too_long_a_caption_is_refused():
    workspace = teacher("a")
    edit(workspace, "caption", step=0, value="x" * (LONGEST_TEXT + 1))
    assert "2,001 characters" in workspace.error
    assert workspace.lessons.draft.steps[0].caption == ""


def test_next_goes_through_the_question_every_beat_and_every_line_and_back_retraces_it():
    workspace = teacher("a")
    edit(workspace, "exercise", step=0, value=True)
    edit(workspace, "text")
    edit(workspace, "caption", step=1, value="One line.\n\nAnother.")
    path = [slide(send(workspace, "frame", key="lesson?lesson=mine"))]
    while path[-1].next:
        path.append(slide(send(workspace, "frame", key=path[-1].next)))
    assert [each.count[0] for each in path] == list("111122")
    assert not path[0].pictures[0].look.side and path[1].pictures[0].look.side
    assert [each.panel.count("fgc-later") for each in path[-2:]] == [1, 0]
    assert [each.back for each in path[1:]] == [each.key for each in path[:-1]]


def test_an_exercise_from_a_rounds_last_beat_asks_about_the_x_before_it_moved():
    workspace = visit(key="violated?round=4&beat=3")
    drafting.add_steps(workspace, adding.step_of(showing.on_screen(workspace)))
    edit(workspace, "exercise", step=0, value=True)
    before = frame(workspace, "violated?round=4").pictures[0].look.x
    question = slide(send(workspace, "present_draft"))
    assert question.pictures[0].look.x.tolist() == before.tolist()
    assert "Find a cut" in words(question.panel)


def test_a_blank_step_of_text_plays_and_is_saved():
    workspace = visit()
    edit(workspace, "text")
    assert slide(send(workspace, "present_draft")).count == "1 of 1"
    assert file.loads(file.dumps(workspace.lessons.draft).encode()) == workspace.lessons.draft


@pytest.mark.parametrize("node", range(7))
def test_the_mark_says_whether_the_student_was_right(node):
    workspace = send(tour_at("thin-cut"), "buy", node=node)
    step = lessons.tour().steps[workspace.moment.number - 1]
    across = [e for e in step.graph.crossing([node]) if e in step.slides[0].moment.chosen]
    is_thin = len(across) < 3 and not step.graph.safe[across].any()
    said = words(slide(workspace).panel)
    assert (said.count("✓"), said.count("✕")) == (is_thin, not is_thin)
    assert f"{len(across)} bought edge" in said


def test_a_try_travels_in_the_link():
    workspace = send(tour_at("cuts"), "buy", node=3)
    friend = arrival.welcome({"page": "learn", "shown": address.of(workspace).shown})
    assert slide(friend).panel == slide(workspace).panel != slide(tour_at("cuts")).panel


@pytest.mark.parametrize("name", ["the-problem", "fractions", "the-loop", "rounding", "adversary"])
def test_exploring_a_steps_graph_keeps_its_x_or_design(name):
    workspace = tour_at(name)
    slide, view, _ = playing.view_at(*workspace.lessons.playing(workspace.moment), workspace.jobs)
    screen, there, _ = showing.on_screen(send(workspace, "leave_lesson"))
    assert screen.own_x(there) == pytest.approx(SCREENS[slide.screen].own_x(view))
    assert bool(own_x.column_name(workspace.instance)) == (name not in ("the-loop", "rounding"))


def test_the_tour_ends_on_a_game_that_can_be_won_at_once():
    workspace = send(tour_at("adversary", "&answer=1"), "leave_lesson")
    assert "you can break it" in frame(workspace).panel
    assert "Broken" in frame(send(send(workspace, "attack", edge=3), "attack", edge=4)).panel


def marks(workspace):
    return "".join(sign for sign in words(slide(workspace).panel) if sign in "✓✕")


def test_the_written_answer_stands_only_beside_its_own_picture():
    assert "D is cut off" in slide(tour_at("adversary", "&answer=1")).panel
    towns, step = lessons.tour().steps[-1].graph, lessons.tour().steps[-1].slides[0]
    at_e = [e for e in towns.crossing([towns.nodes.index("E")]).tolist() if e in step.facts.design]
    for more, expected in (("", "✓"), ("&answer=1", "")):
        workspace = tour_at("adversary", more)
        for e in at_e:
            send(workspace, "attack", edge=e)
        assert marks(workspace) == expected and "D is cut off" not in slide(workspace).panel


@pytest.mark.parametrize(
    ("name", "op", "half", "rest", "mark"),
    [
        ("adversary", "attack", [{"node": 0}, {"edge": 4}], [{"edge": 9}], "✓"),
        ("be-the-oracle", "pick", [{"node": 0}], [{"edge": 0}], "✕"),
        ("your-design", "buy", [{"edge": 0}], [{"edge": e} for e in range(1, 15)], "✕"),
    ],
)
def test_a_cross_waits_for_a_whole_answer(name, op, half, rest, mark):
    workspace = tour_at(name)
    for click in half:
        assert marks(send(workspace, op, **click)) == ""
    for click in rest:
        send(workspace, op, **click)
    assert marks(workspace) == mark
