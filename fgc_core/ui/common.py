"""What several views share."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from fgc_core.figures import looks
from fgc_core.figures.algebra import SYMBOLS, Reading, node_list
from fgc_core.figures.look import Look
from fgc_core.model.instance import Instance
from fgc_core.model.results import Witness
from fgc_core.ui import text


@dataclass
class Picture:
    """What a view wants drawn, and Python that makes the same `look` from `result`."""

    look: Look = field(default_factory=Look)
    code: str = "look = None"
    clickable: bool = False


def plot(figure: Any, **options: Any) -> None:
    st.plotly_chart(figure, config={"displayModeBar": False}, **options)


def show_inequality(reading: Reading) -> None:
    """Inequality (5) in symbols, in numbers and in words."""
    st.latex(SYMBOLS)
    values = rf"p={reading.p},\ q={reading.q};\ J \text{{ has }} "
    values += rf"a={reading.a} \text{{ safe, }} b={reading.b} \text{{ unsafe}}"
    st.latex(
        rf"\begin{{gathered}}{values}\\[4pt]\large {reading.numbers(latex=True)}\end{{gathered}}"
    )
    text.note(reading.sentence, "bad" if reading.row.is_violated else "good")


def split() -> tuple[Any, Any]:
    """The graph on the left, its explanation on the right."""
    left, right = st.columns((1.25, 1), gap="medium")
    return left, right


def switch(label: str, choices: Sequence[str], key: str) -> str:
    """A row of tabs, of which only the chosen one is drawn. The choice outlasts the page."""
    st.session_state.setdefault(key, choices[0])
    return (
        st.segmented_control(
            label,
            choices,
            key=key,
            required=True,
            label_visibility="collapsed",
            persist_state="session",
        )
        or choices[0]
    )


def explain_witness(instance: Instance, witness: Witness) -> None:
    """Why a cut is too thin."""
    text.say(f"The cut around {node_list(instance, witness.side)}: {witness.shortfall}.")
    if witness.fail:
        lost = ", ".join(map(instance.edge_name, witness.fail[:6])) + ", …" * (
            len(witness.fail) > 6
        )
        left = len(witness.edges) - len(witness.fail)
        text.say(f"Losing {lost} leaves {left} across it, and p is {witness.p}.")


def infeasible(instance: Instance, witness: Witness) -> Picture:
    text.note("No design is feasible, not even buying every edge.", "bad")
    explain_witness(instance, witness)
    text.say(f"{witness.remedy}. Other cuts may need mending too.")
    st.page_link(st.session_state.pages["edit"], label="Tag or add edges")
    return Picture(looks.witness(witness), "look = looks.witness(result.witness)")
