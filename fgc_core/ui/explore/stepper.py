"""Moving through the trace, by round and by cut. Nothing here solves."""

from dataclasses import dataclass

import streamlit as st

from fgc_core.model.results import Result, Round
from fgc_core.ui.state import session

_PLAY_SECONDS = 1.5


@dataclass
class Cursor:
    """A place in the trace, counted from 0."""

    round: int = 0
    cut: int = 0
    playing: bool = False


def cursor() -> Cursor:
    return session.scratch("cursor", Cursor)


def _step(counts: list[int], way: int) -> None:
    """To the next or previous cut, running on into the neighbouring round."""
    at = cursor()
    if 0 <= at.cut + way < counts[at.round]:
        at.cut += way
    elif 0 <= at.round + way < len(counts):
        at.round += way
        at.cut = 0 if way > 0 else max(counts[at.round] - 1, 0)
    else:
        at.playing = False


def _slider(label: str, field: str, count: int) -> None:
    at, key = cursor(), f"step_{field}"

    def moved() -> None:
        at.cut = 0
        setattr(at, field, min(st.session_state[key], max(count, 1)) - 1)

    st.session_state[key] = getattr(at, field) + 1
    st.slider(
        f"{label} of {count:,}", 1, max(count, 2), key=key, on_change=moved, disabled=count < 2
    )


def controls(result: Result, only_violated: bool) -> tuple[Round, int]:
    """Show the step controls. Returns the round, and the place of the chosen cut in it."""
    assert result.trace
    counts = [len(r.violated) if only_violated else r.sides.size for r in result.trace]
    at = cursor()
    at.round = min(at.round, len(counts) - 1)
    at.cut = min(at.cut, max(counts[at.round] - 1, 0))
    first = at.round == 0 and at.cut == 0
    last = at.round == len(counts) - 1 and at.cut >= counts[-1] - 1

    def toggle() -> None:
        at.playing = not at.playing
        if at.playing and last:
            at.round = at.cut = 0

    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.button("Back", shortcut="Left", on_click=_step, args=(counts, -1), disabled=first)
        st.button(
            "Next",
            shortcut="Right",
            on_click=_step,
            args=(counts, 1),
            disabled=last,
            type="primary",
        )
        st.button("Pause" if at.playing else "Play", key="play", on_click=toggle, width=70)
        _slider(f"Round {at.round + 1}", "round", len(counts))
        noun = "Violated cut" if only_violated else "Cut"
        _slider(f"{noun} {min(at.cut + 1, counts[at.round])}", "cut", counts[at.round])
    if at.playing:
        st.session_state.just_drawn = True
        _play(counts)
    return result.trace[at.round], at.cut


@st.fragment(run_every=_PLAY_SECONDS)
def _play(counts: list[int]) -> None:
    if not st.session_state.pop("just_drawn", False) and cursor().playing:
        _step(counts, 1)
        st.rerun()
