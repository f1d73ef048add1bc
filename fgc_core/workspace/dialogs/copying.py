"""The dialog that copies some steps of the lesson on show to the user's own."""

from dataclasses import dataclass, replace

from fgc_core.lessons import playing
from fgc_core.lessons.lesson import Lesson
from fgc_core.model.wording import counted
from fgc_core.panels.markup import Line, button, listing, row_of, say, tick_box
from fgc_core.screens.screen import Message
from fgc_core.workspace import drafting, parts
from fgc_core.workspace.dialogs import Dialog
from fgc_core.workspace.messages import handles
from fgc_core.workspace.workspace import Workspace


@dataclass(frozen=True)
class Ticks:
    """The numbers of the steps that are ticked in one lesson."""

    lesson: Lesson | None = None
    numbers: frozenset[int] = frozenset()


def _ticked(workspace: Workspace) -> tuple[Lesson, frozenset[int]]:
    """The lesson on show, and its ticked steps. At first those are its route."""
    lesson = workspace.lessons.playing(workspace.choices[playing.Moment])[0]
    ticks = workspace.choices[Ticks]
    return lesson, ticks.numbers if ticks.lesson is lesson else frozenset(lesson.route)


@handles("tick_steps")
def _tick(workspace: Workspace, message: Message) -> None:
    """A box sends its `step` and its `value`. A button sends all the `numbers`."""
    lesson, numbers = _ticked(workspace)
    if "numbers" in message:
        numbers = frozenset(message["numbers"])
    elif message["value"]:
        numbers |= {message["step"]}
    else:
        numbers -= {message["step"]}
    workspace.choices.keep(Ticks(lesson, numbers))


@handles("copy_steps")
def _copy(workspace: Workspace, _: Message) -> None:
    """A step was ticked in order to be shown, so a side trip's step joins the route."""
    lesson, numbers = _ticked(workspace)
    steps = [replace(step, trip="") for n, step in enumerate(lesson.steps, 1) if n in numbers]
    is_first = not workspace.lessons.draft.steps
    drafting.add_steps(workspace, *steps)
    if is_first:
        workspace.lessons.edit(replace(workspace.lessons.draft, title=lesson.title))
    workspace.dialog = ""
    workspace.go("learn", "mine")


def _body(workspace: Workspace) -> list[parts.Part]:
    lesson, ticked = _ticked(workspace)
    boxes = [
        Line([tick_box(title, number in ticked, {"op": "tick_steps", "step": number})])
        for number, title in enumerate(lesson.contents, 1)
    ]
    choices = {"All": list(range(1, len(lesson.steps) + 1)), "None": []}
    if len(lesson.route) < len(lesson.steps):
        choices["The route"] = lesson.route
    shortcuts = [button(words, {"op": "tick_steps", "numbers": n}) for words, n in choices.items()]
    words = f"Copy {counted(len(ticked), 'step')}"
    return [
        parts.panel(
            "copying",
            say("Tick the steps that you want. They go to the end of your own lesson."),
            listing(["Steps"], boxes),
            row_of(button(words, {"op": "copy_steps"}, True, disabled=not ticked), *shortcuts),
        )
    ]


DIALOG = Dialog("Copy to my lesson", _body)
