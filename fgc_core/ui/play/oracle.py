"""Be the oracle: find the violated inequalities yourself."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from fgc_core.analysis.by_hand import ByHand
from fgc_core.figures import algebra, looks
from fgc_core.figures.look import Look
from fgc_core.figures.numbers import number
from fgc_core.model.results import Result
from fgc_core.model.wording import counted
from fgc_core.ui import canvas, common, text
from fgc_core.ui.state import session


@dataclass
class _Game:
    lp: ByHand
    side: set[int] = field(default_factory=set)
    covered: set[int] = field(default_factory=set)
    hints: int = 0
    last: algebra.Reading | None = None

    def click(self, _: object, click: dict[str, Any]) -> None:
        self.side ^= {click["node"]} if "node" in click else set()
        self.covered ^= {click["edge"]} if "edge" in click else set()
        self.covered &= set(self.lp.instance.crossing(list(self.side)).tolist())

    def check(self) -> None:
        x = self.lp.x
        row = self.lp.propose(list(self.side), list(self.covered))
        self.last = algebra.Reading.of(self.lp.instance, x, row)
        if row.is_violated:
            self.side, self.covered, self.hints = set(), set(), 0

    def hint(self) -> None:
        """First a side, then its J."""
        assert self.lp.hint is not None
        self.hints, self.last = self.hints + 1, None
        self.side = set(self.lp.hint.side)
        self.covered = set(self.lp.hint.J if self.hints > 1 else ())


def render(result: Result) -> Look:
    instance = result.instance
    game = session.scratch("oracle_game", lambda: _Game(ByHand(instance)))
    canvas.receive("game", game.click)
    lp = game.lp
    target = number(result.lp_bound or 0)
    text.figures({"Your bound": number(lp.bound), "LP optimum": target, "Added": f"{lp.added}"})
    if lp.hint is None:
        how = (
            f"You won with {counted(lp.added, 'cut')}"
            if lp.added
            else "The first LP is already optimal"
        )
        text.note(f"{how}: the true oracle finds nothing violated.", "good")
    else:
        text.say("Click nodes to pick a side R, then edges across it to put them in J.")
    with st.container(horizontal=True):
        ready = lp.hint is not None and 0 < len(game.side) < instance.num_nodes
        st.button("Check it", type="primary", on_click=game.check, disabled=not ready)
        st.button("Hint", on_click=game.hint, disabled=lp.hint is None)
        st.button(
            "Start again", on_click=session.document().scratch.pop, args=("oracle_game", None)
        )
    if game.hints and game.last is None:
        text.note("Try this side. Which J, if any?" if game.hints == 1 else "And this is its J.")
    if game.last is not None:
        right = game.last.row.is_violated
        text.say("Violated: added, and solved again." if right else "No: x meets that one.", "lead")
        common.show_inequality(game.last)
    if not game.side:
        return looks.lp_values(lp.x)
    return looks.inequality(instance, lp.x, sorted(game.side), sorted(game.covered))
