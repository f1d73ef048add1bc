"""The guided tour, and the gallery of samples."""

from functools import cache

import streamlit as st

from fgc_core import samples
from fgc_core.figures._panels.markup import button, go, row_of
from fgc_core.figures.svg import to_svg
from fgc_core.model.instance import Instance
from fgc_core.solver import solve
from fgc_core.ui import canvas, controls, shell, text
from fgc_core.ui.learn import tour
from fgc_core.ui.state import session


def explore(instance: Instance) -> None:
    session.visitor().open(instance)
    session.visitor().go("explore")
    st.rerun()


def guided() -> None:
    count = len(tour.STEPS)
    place = min(max(session.place().step, 1), count)
    step = tour.STEPS[place - 1]
    instance = samples.sample(step.sample)
    left, right = controls.split()
    with right:
        back = button("Back", go(step=max(place - 1, 1)), data_keys="ArrowLeft")
        onward = button("Next", go(step=min(place + 1, count)), True, data_keys="ArrowRight")
        text.panel("tour_steps", row_of(back, onward))
        text.say(f"{place} of {count}. {step.title}", "lead")
        text.say(step.words)
        look = step.show(solve(instance, method="paper", oracle="paper", trace=True))
    with left:
        canvas.draw(instance, look, frame=step.sample)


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
    part = controls.switch("part", {"lesson": "Tour", "gallery": "Gallery"})
    (guided if part == "lesson" else gallery)()


if __name__ == "__main__":
    shell.run()
