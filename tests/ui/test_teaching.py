"""Capturing, editing and playing a lesson, without a browser."""

from fgc_core import lessons, samples, solve
from fgc_core.document.document import Document
from fgc_core.document.fields import LONGEST_TEXT
from fgc_core.figures import looks
from fgc_core.ui.dialogs.capturing import captured
from fgc_core.ui.learn import drafting, player
from fgc_core.ui.picture import Picture, Screen
from fgc_core.ui.state import address, arrival, messages
from fgc_core.ui.state.place import Place
from fgc_core.ui.state.visitor import Visitor

GRAPH = samples.sample("knapsack-cover")


def step_of(look):
    return captured(Screen(GRAPH, Picture(look)), Place(labels="cost"))


def teacher(*titles):
    visitor = Visitor(Document(GRAPH))
    for place, title in enumerate(titles):
        drafting.add_steps(visitor, step_of(looks.design([place])))
        edit(visitor, "title", step=place, value=title)
    return visitor


def edit(visitor, do, **more):
    messages.handle(visitor, {"op": "draft", "do": do, **more})
    return "".join(step.title for step in visitor.lessons.draft.steps)


def test_a_captured_inequality_keeps_its_x_side_and_j():
    rounds = solve(GRAPH, oracle="paper", trace=True).trace
    x, row = next((step.x, row) for step in rounds for row in step.violated if row.J)
    step = step_of(looks.inequality(GRAPH, x, row.side, row.J))
    (moment,) = step.moments
    assert (step.show, step.labels) == ("inequality", "cost")
    assert (moment.x, moment.side, moment.J) == (tuple(x), row.side, row.J)


def test_steps_are_moved_deleted_and_brought_back():
    visitor = teacher("a", "b", "c")
    assert edit(visitor, "move", step=2, by=-1) == "acb"
    assert edit(visitor, "move", step=0, by=-1) == "acb"
    assert edit(visitor, "delete", step=0) == "cb"
    assert edit(visitor, "clear") == ""
    visitor.change(cheaper := GRAPH.replace(cost=GRAPH.cost / 2))
    visitor.go("learn", part="mine")
    messages.handle(visitor, {"op": "undo"})
    assert visitor.instance == cheaper
    assert [step.moments[0].chosen for step in visitor.lessons.draft.steps] == [(2,), (1,)]


def test_too_long_a_caption_is_refused():
    visitor = teacher("a")
    edit(visitor, "caption", step=0, value="x" * (LONGEST_TEXT + 1))
    assert "2,001 characters" in visitor.error
    assert visitor.lessons.draft.steps[0].caption == ""


def test_an_exercise_gives_its_answer_before_the_next_step():
    visitor = teacher("a", "b")
    edit(visitor, "exercise", step=0, value=True)
    visitor.go(lesson="mine")
    seen = []
    for _ in range(4):
        at = player.position(visitor)
        seen.append((at.step.title, at.asking))
        messages.handle(visitor, {"op": "turn", "way": 1})
    assert seen == [("a", True), ("a", False), ("b", False), ("b", False)]


def tour_at(title):
    visitor = Visitor(Document(GRAPH))
    titles = [step.title for step in lessons.tour().steps]
    visitor.go(lesson="tour", slide=titles.index(title) + 1)
    return visitor


def test_a_right_try_is_praised_and_lets_the_student_go_on():
    visitor = tour_at("Find the thin cut")
    at = player.position(visitor)
    graph, chosen = at.step.graph, at.step.moments[0].chosen
    for node in range(graph.num_nodes):
        across = [e for e in graph.crossing([node]) if e in chosen]
        is_thin = len(across) < 3 and not graph.safe[across].any()
        messages.handle(visitor, {"op": "try", "to": {"side": [node]}})
        assert bool(player._praise(visitor, at)) == is_thin
    messages.handle(visitor, {"op": "try", "to": {"side": at.step.moments[0].side}})
    messages.handle(visitor, {"op": "turn", "way": 1})
    assert player.position(visitor).number == at.number + 1


def test_a_try_travels_in_the_link_and_into_the_explorer():
    visitor = tour_at("Rounding")
    for message in ({"do": "scale", "value": 3}, {"do": "draw"}):
        messages.handle(visitor, {"op": "try", **message})
    at = player.position(visitor)
    tried = player._tried(visitor, at)
    friend = arrival.welcome({"page": "learn", "shown": address.of(visitor, "learn").shown})
    assert player._tried(friend, at) == tried != at.step.moments[0]
    friend.go(tried='{"side":[99]}')
    assert player._tried(friend, at) == at.step.moments[0]
    messages.handle(visitor, {"op": "leave_lesson"})
    place = visitor.place
    assert (place.view, place.scale, place.draw) == ("rounding", tried.scale, tried.draw)
