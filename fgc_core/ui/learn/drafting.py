"""Writing a lesson: its steps in order, their words, and its files."""

from dataclasses import replace
from typing import Any

import streamlit as st
from markupsafe import Markup

from fgc_core.document.fields import LONGEST_TEXT
from fgc_core.lessons import captions, exercises, file, handout, showing
from fgc_core.lessons.lesson import Lesson, Step
from fgc_core.model.errors import InputError
from fgc_core.panels.markup import (
    Line,
    button,
    go,
    join,
    listing,
    note,
    row_of,
    say,
    tag,
    text_field,
)
from fgc_core.ui import canvas, controls, downloads, text
from fgc_core.ui.downloads import file_name
from fgc_core.ui.learn import player
from fgc_core.ui.state import session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor


def add_steps(visitor: Visitor, *steps: Step) -> None:
    draft = visitor.lessons.draft
    if len(draft.steps) + len(steps) > file.MOST_STEPS:
        raise InputError(
            f"A lesson holds {file.MOST_STEPS} steps. Save this one, and start another."
        )
    visitor.lessons.edit(draft.spliced(len(draft.steps), len(draft.steps), *steps))
    visitor.go(edited=len(draft.steps) + 1)


@handles("draft")
def _draft(visitor: Visitor, message: Message) -> None:
    kept, draft, place = visitor.lessons, visitor.lessons.draft, message.get("step", 0)
    value: Any = message.get("value")
    if isinstance(value, str) and len(value) > LONGEST_TEXT:
        raise InputError(f"That is {len(value):,} characters. Use at most {LONGEST_TEXT:,}.")
    match message["do"]:
        case "name":
            kept.edit(replace(draft, title=str(value)))
        case "title" | "caption" | "answer" | "exercise" as field:
            kept.edit(
                draft.spliced(place, place + 1, replace(draft.steps[place], **{field: value}))
            )
        case "move" if 0 <= place + message["by"] < len(draft.steps):
            kept.edit(draft.moved(place, place + message["by"]))
            visitor.go(edited=place + message["by"] + 1)
        case "delete":
            kept.edit(draft.spliced(place, place + 1))
        case "clear":
            kept.edit(Lesson())
        case "copy":
            source = player.position(visitor).lesson
            add_steps(visitor, *source.steps)
            if not draft.steps:
                kept.edit(replace(kept.draft, title=source.title))
            visitor.go(part="mine")


def _send(do: str, **more: int) -> dict[str, object]:
    return {"op": "draft", "do": do, **more}


def _steps(draft: Lesson, current: int) -> Markup:
    def line(place: int, step: Step) -> Line:
        actions = (
            ("↑", "Move up", _send("move", step=place, by=-1)),
            ("↓", "Move down", _send("move", step=place, by=1)),
            ("✕", "Delete", _send("delete", step=place)),
        )
        buttons = (
            button(sign, send, aria_label=f"{words} step {place + 1}")
            for sign, words, send in actions
        )
        return Line(
            (f"{place + 1}. {step.title}", join(*buttons)),
            None,
            go(edited=place + 1),
            place == current,
        )

    return tag(
        "div",
        listing(("Steps", ""), map(line, range(len(draft.steps)), draft.steps)),
        css="fgc-short",
    )


def _words(step: Step, place: int) -> Markup:
    def area(field: str, value: str, rows: int) -> Markup:
        return tag(
            "textarea",
            value,
            rows=rows,
            maxlength=LONGEST_TEXT,
            data_live=True,
            send=_send(field, step=place),
        )

    exercise = tag(
        "input", type="checkbox", checked=step.exercise, send=_send("exercise", step=place)
    )
    return join(
        text_field(
            "Title", tag("input", value=step.title, data_live=True, send=_send("title", step=place))
        ),
        text_field("Caption, with *emphasis* and $formulas$", area("caption", step.caption, 3)),
        tag("label", exercise, " An exercise: hide the answer until it is asked for"),
        text_field("Answer", area("answer", step.answer, 2))
        if step.exercise or step.answer
        else None,
    )


def render() -> None:
    kept = session.visitor().lessons
    draft = kept.draft
    undo = join(*controls.undo_and_redo(kept.history))
    if not draft.steps:
        text.panel(
            "draft",
            note(
                "Your lesson has no step yet. Set up a screen on any page, and press Add to lesson."
            ),
            row_of(button("Go to the explorer", go("explore"), True), undo),
        )
        return
    place = min(max(session.place().edited, 1), len(draft.steps)) - 1
    step, (left, right) = draft.steps[place], controls.split()
    with right:
        text.panel(
            "draft",
            text_field(
                "The lesson's title",
                tag("input", value=draft.title, data_live=True, send=_send("name")),
            ),
            _steps(draft, place),
            _words(step, place),
            row_of(
                button("Play", go(part="lesson", lesson="mine", slide=place + 1), True),
                undo,
                button("Delete all steps", _send("clear")),
            ),
            say("As it will read:", "small") + captions.rendered(step.caption)
            if step.caption
            else None,
        )
    with left:
        _preview(step)


def _preview(step: Step) -> None:
    """The picture that students see first."""
    moment = step.moments[step.opens_on]
    heading = f"{step.graph.name or 'Graph'}: p = {moment.p}, q = {moment.q}"
    if step.exercise:
        moment, heading = exercises.unanswered(step, moment), f"{heading}, before the answer"
    look = showing.shown(step, step.opens_on, moment)[0]
    canvas.draw(step.instance_at(moment), look, frame=step.graph.key, heading=heading)


def files(lesson: Lesson) -> None:
    """The dialog that saves a lesson."""
    text.say(f"{lesson.title or 'Untitled'}, with {len(lesson.steps)} steps.")
    buttons = row_of(
        downloads.button(
            "Save the lesson (JSON)", file_name(lesson.title, "json"), lambda: file.dumps(lesson)
        ),
        downloads.button(
            "Slides and handout (HTML)",
            file_name(lesson.title, "html"),
            lambda: handout.to_html(lesson),
        ),
    )
    text.panel("lesson_files", buttons)
    text.say(
        "The JSON opens here again, and the command fgc app serves it to a class. The HTML needs "
        "neither the "
        "app nor a network, and prints with or without the answers.",
        "small",
    )


def opening() -> None:
    """The dialog that opens a lesson."""
    if (upload := st.file_uploader("A lesson's JSON file")) is not None:
        open_lesson(session.visitor(), upload.getvalue())
        st.rerun()


def open_lesson(visitor: Visitor, data: bytes) -> None:
    lesson = file.loads(data)
    if not lesson.steps:
        raise InputError("This lesson has no step. Add some, and save it again.")
    visitor.lessons.open(lesson)
    visitor.dialog = ""
    visitor.go("learn", part="lesson", lesson="opened", slide=1)
