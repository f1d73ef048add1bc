"""Writing a lesson: its steps in order, their words, and its files."""

from dataclasses import replace
from typing import Any

import streamlit as st
from markupsafe import Markup

from fgc_core.document.fields import LONGEST_TEXT
from fgc_core.lessons import file, playing
from fgc_core.lessons.lesson import Lesson, Step
from fgc_core.model.errors import InputError
from fgc_core.model.wording import file_name
from fgc_core.panels.markup import (
    Line,
    button,
    join,
    listing,
    note,
    row_of,
    tag,
    text_field,
    to_frame,
)
from fgc_core.ui import controls, downloads, screens, text
from fgc_core.ui.state import session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.routes import Draft, Shell
from fgc_core.ui.state.visitor import Visitor


def add_steps(visitor: Visitor, *steps: Step, place: int | None = None) -> None:
    """At this place from 0, or else at the end."""
    draft = visitor.lessons.draft
    place = len(draft.steps) if place is None else place
    if len(draft.steps) + len(steps) > file.MOST_STEPS:
        raise InputError(
            f"A lesson holds {file.MOST_STEPS} steps. Save this one, and start another."
        )
    visitor.lessons.edit(draft.spliced(place, place, *steps))
    visitor.choices.change(Draft, edited=place + 1)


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
            visitor.choices.change(Draft, edited=place + message["by"] + 1)
        case "delete":
            kept.edit(draft.spliced(place, place + 1))
        case "text":
            after = min(max(visitor.choices[Draft].edited, 1), len(draft.steps))
            add_steps(visitor, Step("A step of text", ""), place=after)
        case "clear":
            kept.edit(Lesson())
        case "copy_opened" if not draft.steps:
            kept.edit(kept.opened)
        case "copy":
            source = kept.playing(visitor.choices[playing.Moment])[0]
            add_steps(visitor, *source.steps)
            if not draft.steps:
                kept.edit(replace(kept.draft, title=source.title))
            visitor.go("learn", "mine")


@handles("present_draft")
def _present(visitor: Visitor, _: Message) -> None:
    visitor.go_to_frame(playing.key_of(playing.Moment("mine")))
    visitor.choices.change(Shell, present=True)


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
            controls.choose("edited", place + 1),
            place == current,
        )

    return listing(("Steps", ""), map(line, range(len(draft.steps)), draft.steps), short=True)


def _words(step: Step, place: int) -> Markup:
    def area(field: str, value: str, rows: int) -> Markup:
        return tag(
            "textarea",
            value,
            rows=rows,
            maxlength=LONGEST_TEXT,
            data_live=True,
            placeholder=None if step.slides else "Each paragraph appears in turn.",
            send=_send(field, step=place),
        )

    exercise = tag(
        "input", type="checkbox", checked=step.exercise, send=_send("exercise", step=place)
    )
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
    )


def render() -> None:
    kept = session.visitor().lessons
    draft = kept.draft
    undo = join(*controls.undo_and_redo(kept.history))
    add_text = button("Add a step of text", _send("text"))
    if not draft.steps:
        text.panel(
            "draft",
            note(
                "Your lesson has no step yet. Set up a screen on any page, and press Add to lesson."
            ),
            row_of(
                button("Go to the explorer", {"op": "page", "page": "explore"}, True),
                button("Edit the lesson that I opened", _send("copy_opened"))
                if kept.opened.steps
                else None,
                add_text,
                undo,
            ),
        )
        return
    place = min(max(session.visitor().moment.edited, 1), len(draft.steps)) - 1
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
                button("Play", to_frame(playing.key_of(playing.Moment("mine", place + 1))), True),
                button("Present", {"op": "present_draft"}),
                add_text,
                undo,
                button("Delete all steps", _send("clear")),
            ),
        )
    with left:
        last_line = playing.Moment(moment=1 if step.slides else file.MOST_SLIDES)
        screens.preview(
            "draft_preview",
            playing.frame_at(Lesson(steps=(step,)), last_line, session.visitor().jobs),
        )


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
            lambda: playing.to_html(lesson),
        ),
    )
    text.panel("lesson_files", buttons)
    text.say(
        "The JSON opens here again, and starting the app with fgc app FILE opens it for a whole "
        "class. The HTML needs neither the app nor a network, and prints with or without the "
        "answers. Its pictures take no clicks, so it does not judge exercises.",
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
    visitor.go_to_frame(playing.key_of(playing.Moment("opened")))
