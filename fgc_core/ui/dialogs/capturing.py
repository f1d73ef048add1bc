"""The dialog that makes the screen a step of the visitor's lesson."""

from dataclasses import replace

import streamlit as st

from fgc_core.document.fields import LONGEST_TEXT
from fgc_core.figures.looks import Look
from fgc_core.lessons import file
from fgc_core.lessons.lesson import Moment, Step
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted
from fgc_core.ui import dialogs, text
from fgc_core.ui.learn import drafting
from fgc_core.ui.picture import Screen
from fgc_core.ui.state import session
from fgc_core.ui.state.place import Place


def _moment(instance: Instance, look: Look, label: str = "") -> Moment:
    side = tuple(sorted(map(int, look.side)))
    return Moment(
        p=instance.p,
        q=instance.q,
        label=label,
        x=None if look.x is None else tuple(look.x.tolist()),
        side=side if len(side) < instance.num_nodes else (),
        J=tuple(sorted(map(int, look.marks))) if look.key.get("mark") in ("in J", "failed") else (),
        chosen=None
        if look.lit is None or look.x is not None
        else tuple(sorted(map(int, look.lit))),
    )


def captured(screen: Screen, place: Place) -> Step:
    """The screen as a step, without its words. What a page does not say is read off its look."""
    instance, picture = screen.instance, screen.picture
    moments = picture.moments or tuple(
        _moment(instance, pane.look, title) for title, pane in picture.panes.items()
    )
    moments = moments or (_moment(instance, picture.look),)
    last = moments[-1]
    if last.x is not None:
        usual = "inequality" if picture.look.key.get("mark") == "in J" else "values"
    elif last.chosen is not None:
        usual = "design"
    else:
        usual = "cut" if last.side else "graph"
    return Step(
        title=picture.look.title[:1].upper() + picture.look.title[1:],
        caption="",
        graph=file.check_graph(instance.replace(notices=())),
        show=picture.show or usual,
        moments=moments[-file.MOST_MOMENTS :],
        opens_on=min(len(moments), file.MOST_MOMENTS) - 1,
        labels=place.labels if place.labels in ("x", "cost", "none") else picture.look.label_with,
        support_only=place.support,
    )


def render(screen: Screen) -> None:
    visitor = session.visitor()
    step = captured(screen, visitor.place)
    with st.form("step", border=False):
        title = st.text_input("Title", step.title, 200)
        caption = st.text_area(
            "Caption", max_chars=LONGEST_TEXT, placeholder="Words, *emphasis* and $x_e \\le 1$"
        )
        exercise = st.checkbox("An exercise: hide the answer until it is asked for")
        if st.form_submit_button("Add", type="primary"):
            if exercise and title == step.title:  # the picture's own title would give it away
                title = "Exercise"
            drafting.add_steps(
                visitor, replace(step, title=title.strip(), caption=caption, exercise=exercise)
            )
            dialogs.close()
            st.rerun()
    count = counted(len(visitor.lessons.draft.steps), "step")
    text.say(f"Your lesson has {count}. Edit, play and save it under Tour and lessons.", "small")
