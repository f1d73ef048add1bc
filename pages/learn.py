"""The guided tour, and the gallery of samples."""

from functools import cache

import streamlit as st

from fgc_core import samples
from fgc_core.figures.svg import to_svg
from fgc_core.model.instance import Instance
from fgc_core.ui import canvas, common, shell, text
from fgc_core.ui.learn import tour
from fgc_core.ui.state import jobs, session


def explore(instance: Instance) -> None:
    session.load(instance)
    st.switch_page(st.session_state.pages["explore"])


def guided() -> None:
    asked, count = st.query_params.get("step", "1"), len(tour.STEPS)
    place = int(asked) if asked in map(str, range(1, count + 1)) else 1
    step = tour.STEPS[place - 1]
    instance = samples.sample(step.sample)
    left, right = common.split()
    with right:
        text.say(f"{place} of {count}. {step.title}", "lead")
        text.say(step.words)
        result = jobs.solved(instance, "trace", slot="tour")
        look = step.show(result) if result is not None and result.chosen else None
    with left:
        canvas.draw(instance, look, key="tour", frame=step.sample)
    with st.container(horizontal=True):
        for label, key, to in (("Back", "Left", place - 1), ("Next", "Right", place + 1)):
            st.button(
                label,
                shortcut=key,
                type="primary" if to > place else "secondary",
                disabled=not 1 <= to <= count,
                on_click=st.query_params.__setitem__,
                args=("step", str(to)),
            )
        if st.button("Explore this sample"):
            explore(instance)


@cache
def picture(name: str) -> str:
    return to_svg(samples.sample(name))


def gallery() -> None:
    names = samples.sample_names()
    for first in range(0, len(names), 3):
        for name, column in zip(names[first:], st.columns(3, border=True), strict=False):
            with column:
                instance = samples.sample(name)
                text.say(instance.name, "lead")
                st.image(picture(name), width="stretch")
                text.say(f"p = {instance.p}, q = {instance.q}. {instance.description}", "small")
                if st.button("Explore", key=f"open_{name}"):
                    explore(instance)


def render() -> None:
    (guided if common.switch("Part", ("Tour", "Gallery"), "learn_part") == "Tour" else gallery)()


if __name__ == "__main__":
    shell.run()
