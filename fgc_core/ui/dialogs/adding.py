"""The dialog that adds the screen to the visitor's lesson."""

from dataclasses import replace
from typing import Any

import streamlit as st

from fgc_core.document.fields import LONGEST_TEXT
from fgc_core.lessons import file, playing
from fgc_core.lessons.lesson import Lesson, Slide, Step
from fgc_core.model.wording import counted
from fgc_core.ui import dialogs, screens, text
from fgc_core.ui.learn import drafting
from fgc_core.ui.screens import OnScreen, Showing
from fgc_core.ui.state import session


def step_of(shown: OnScreen, goes_on: bool = False) -> Step:
    """The screen's own facts and moment. With `goes_on`, also the moments that follow from it."""
    screen, view, display = shown
    p, q, title = view.instance.p, view.instance.q, shown.frame.pictures[-1].look.title
    moments = view.moment, *(screen.later(view.moment, view.facts) if goes_on else ())
    facts = screen.hold(view)
    return Step(
        title=title[:1].upper() + title[1:] if len(shown.frame.pictures) == 1 else screen.title,
        caption="",
        graph=file.check_graph(view.instance.replace(notices=())),
        slides=tuple(Slide(screen.name, facts, moment, p, q) for moment in moments),
        display=display,
    )


def _kept(name: str) -> dict[str, Any]:
    """For a box whose text outlasts Esc, until a step is added."""
    added = st.session_state.get("steps_added", 0)
    return {"key": f"step_{added}_{name}", "persist_state": "session"}


def render(showing: Showing) -> None:
    visitor, captured = session.visitor(), step_of(shown := showing())
    with st.container(horizontal=True, vertical_alignment="bottom"):
        title = st.text_input("Title", captured.title, 200, **_kept(captured.title)).strip()
        is_exercise = st.checkbox("An exercise: hide the answer until it is asked for")
        has_more = bool(shown.screen.later(shown.view.moment, shown.view.facts))
        goes_on = has_more and st.checkbox("Go on to the end of the round")
    caption = st.text_area(
        "Caption",
        height=68,
        max_chars=LONGEST_TEXT,
        placeholder="Words, *emphasis* and $x_e \\le 1$",
        **_kept("caption"),
    )
    if is_exercise and title == captured.title:  # the picture's own title would give it away
        title = "Exercise"
    step = replace(step_of(shown, goes_on), title=title, caption=caption, exercise=is_exercise)
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Add", type="primary"):
            drafting.add_steps(visitor, step)
            st.session_state.steps_added = st.session_state.get("steps_added", 0) + 1
            dialogs.close()
            st.rerun()
        count = counted(len(visitor.lessons.draft.steps), "step")
        text.say(
            f"Your lesson has {count}, under Tour and lessons. This one will look so:", "small"
        )
    screens.preview(
        "adding", playing.frame_at(Lesson(steps=(step,)), playing.Moment(), visitor.jobs)
    )
