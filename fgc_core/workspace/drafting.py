"""Writing a lesson: its steps in order, and their words."""

import json
from dataclasses import replace
from typing import Any

from markupsafe import Markup

from fgc_core.document.fields import LONGEST_TEXT
from fgc_core.lessons import file, playing
from fgc_core.lessons.lesson import Lesson, Step
from fgc_core.model.errors import InputError
from fgc_core.panels.markup import (
    Line,
    button,
    join,
    listing,
    note,
    row_of,
    tag,
    text_field,
    tick_box,
    to_frame,
    undo_and_redo,
)
from fgc_core.screens.screen import Message
from fgc_core.workspace import parts
from fgc_core.workspace.messages import handles
from fgc_core.workspace.routes import Draft, Shell
from fgc_core.workspace.workspace import Workspace


def add_steps(workspace: Workspace, *steps: Step, place: int | None = None) -> None:
    """At this place from 0, or else at the end."""
    draft = workspace.lessons.draft
    place = len(draft.steps) if place is None else place
    if len(draft.steps) + len(steps) > file.MOST_STEPS:
        raise InputError(
            f"A lesson holds {file.MOST_STEPS} steps. Save this one, and start another."
        )
    workspace.lessons.edit(draft.spliced(place, place, *steps))
    workspace.choices.change(Draft, edited=place + 1)


@handles("draft")
def _draft(workspace: Workspace, message: Message) -> None:
    kept, draft, place = workspace.lessons, workspace.lessons.draft, message.get("step", 0)
    value: Any = message.get("value")
    if isinstance(value, str) and len(value) > LONGEST_TEXT:
        raise InputError(f"That is {len(value):,} characters. Use at most {LONGEST_TEXT:,}.")
    match message["do"]:
        case "name":
            kept.edit(replace(draft, title=str(value)))
        case "title" | "caption" | "answer" | "exercise" | "proof" | "trip" as field:
            kept.edit(
                draft.spliced(place, place + 1, replace(draft.steps[place], **{field: value}))
            )
        case "move" if 0 <= message["to"] < len(draft.steps):
            kept.edit(draft.moved(place, message["to"]))
            workspace.choices.change(Draft, edited=message["to"] + 1)
        case "delete":
            kept.edit(draft.spliced(place, place + 1))
        case "text":
            after = min(max(workspace.choices[Draft].edited, 1), len(draft.steps))
            add_steps(workspace, Step("A step of text", ""), place=after)
        case "begin":
            workspace.choices.change(Draft, is_begun=True)
            workspace.go("explore")
        case "clear":
            kept.edit(Lesson())
        case "copy_opened" if not draft.steps:
            kept.edit(kept.opened)


@handles("present_draft")
def _present(workspace: Workspace, _: Message) -> None:
    workspace.go_to_frame(playing.key_of(playing.Moment("mine")))
    workspace.choices.change(Shell, present=True)


def _send(do: str, **more: int) -> dict[str, object]:
    return {"op": "draft", "do": do, **more}


def _steps(draft: Lesson, current: int) -> Markup:
    def line(place: int, title: str) -> Line:
        actions = (
            ("↑", "Move up", _send("move", step=place, to=place - 1)),
            ("↓", "Move down", _send("move", step=place, to=place + 1)),
            ("✕", "Delete", _send("delete", step=place)),
        )
        buttons = (
            button(sign, send, aria_label=f"{words} step {place + 1}")
            for sign, words, send in actions
        )
        drag = json.dumps(_send("move", step=place))
        grip = tag("span", css="fgc-grip", data_drag=drag, title="Drag to move this step")
        return Line(
            (join(grip, title), join(*buttons)),
            None,
            {"op": "choose", "field": "edited", "value": place + 1},
            place == current,
        )

    return listing(("Steps", ""), map(line, range(len(draft.steps)), draft.contents), short=True)


def _words(step: Step, place: int) -> Markup:
    def area(field: str, value: str, rows: int) -> Markup:
        return tag(
            "textarea",
            value,
            rows=rows,
            maxlength=LONGEST_TEXT,
            data_live=True,
            placeholder="Each paragraph appears in turn." if step.is_in_lines else None,
            send=_send(field, step=place),
        )

    exercise = tag(
        "input", type="checkbox", checked=step.exercise, send=_send("exercise", step=place)
    )
    trip = tag("input", value=step.trip, data_live=True, send=_send("trip", step=place))
    return join(
        text_field(
            "Title", tag("input", value=step.title, data_live=True, send=_send("title", step=place))
        ),
        text_field(
            "Caption, with *emphasis*, $formulas$ and $$display formulas$$",
            area("caption", step.caption, 3),
        ),
        tag("label", exercise, " An exercise: hide the answer until it is asked for"),
        text_field("Answer", area("answer", step.answer, 2))
        if step.exercise or step.answer
        else None,
        tick_box("A proof: reveal it line by line", step.proof, _send("proof", step=place))
        if step.slides
        else None,
        text_field("Its side trip, if Next should pass it by", trip) if place else None,
    )


def _edited(workspace: Workspace) -> int:
    """The place of the step that is being written, from 0."""
    return min(max(workspace.choices[Draft].edited, 1), len(workspace.lessons.draft.steps)) - 1


def _undo(workspace: Workspace) -> Markup:
    history = workspace.lessons.history
    return undo_and_redo(history.past, history.future)


def preview(workspace: Workspace) -> list[parts.Part]:
    """The step that is being written, or else the ways to begin."""
    kept = workspace.lessons
    if kept.draft.steps:
        step = kept.draft.steps[_edited(workspace)]
        last_line = playing.Moment(moment=file.MOST_SLIDES if step.is_in_lines else 1)
        frame = playing.frame_at(Lesson(steps=(step,)), last_line, workspace.jobs)
        return [parts.still("draft_preview", frame)]
    buttons = row_of(
        button("Start from the explorer", _send("begin"), True),
        button("Edit the lesson that I opened", _send("copy_opened"))
        if kept.opened.steps
        else None,
        button("Add a step of text", _send("text")),
        _undo(workspace),
    )
    words = "Your lesson has no step yet. Set up a screen on any page, and press Add to lesson."
    return [parts.panel("draft", note(words), buttons)]


def form(workspace: Workspace) -> parts.Part:
    """The list of steps, and the words of the one that is being written."""
    draft, place = workspace.lessons.draft, _edited(workspace)
    title = tag("input", value=draft.title, data_live=True, send=_send("name"))
    return parts.panel(
        "draft",
        text_field("The lesson's title", title),
        _steps(draft, place),
        _words(draft.steps[place], place),
        row_of(
            button("Play", to_frame(playing.key_of(playing.Moment("mine", place + 1))), True),
            button("Present", {"op": "present_draft"}),
            button("Add a step of text", _send("text")),
            _undo(workspace),
            button("Delete all steps", _send("clear")),
        ),
    )
