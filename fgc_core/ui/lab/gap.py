"""The gap hunter."""

import streamlit as st

from fgc_core.analysis.gap.finding import Finding
from fgc_core.analysis.gap.hunt import hunt
from fgc_core.analysis.runs import Runner
from fgc_core.figures import lab
from fgc_core.figures.layout import placed
from fgc_core.formats.tables import delimited
from fgc_core.model import limits
from fgc_core.ui import canvas, common, text
from fgc_core.ui.lab.common import on_request
from fgc_core.ui.state import session
from fgc_core.ui.state.pool import Job


def _climbing(job: Job) -> None:
    if any(now.ratio for now in job.reports):
        common.plot(lab.record(job.reports), key="record")


def render() -> None:
    current = session.current()
    p, q = current.p, current.q
    left, right = st.columns(2, gap="medium")
    with right:
        text.say(
            f"How far can the optimum lie above the paper's LP at ({p},{q})? Cycles tend to 2."
        )
        start = current if st.toggle("Make the current graph worse") else None
        with st.container(horizontal=True):
            nodes = st.number_input("Nodes", 2, 14, 6, disabled=start is not None)
            edges = st.number_input("Most edges", 1, 62, 16)
            seconds = st.number_input("Seconds", 1, 600, 30)
            seed = st.number_input("Seed", 0, limits.MAX_SEED, key="gap_seed")

        def work(runner: Runner) -> Finding | None:
            report = runner.control.hooks()["progress"]
            return hunt(p, q, nodes, edges, seed, seconds, start, None, runner, report)

        key = p, q, nodes, edges, seed, seconds, start and start.problem_key
        found: Finding | None = on_request("Hunt", "gap", key, work, live=_climbing)
        job = session.document().jobs.get("gap")
        if found is not None and job is not None:
            _climbing(job)
            text.note(f"{found}.", "good" if found.certificate else "warning")
            _actions(found)
        elif job is not None and job.done.is_set() and job.key == ("gap", key) and not job.error:
            text.note("Not one graph was scored in time. Allow more, or use a smaller graph.")
    with left:
        if found is None:
            canvas.draw(current, key="gap")
        else:
            canvas.draw(found.instance, key="gap", frame=found.instance.key)


def _actions(found: Finding) -> None:
    with st.container(horizontal=True):
        if st.button("Open in the explorer", type="primary"):
            session.load(placed(found.instance))
            st.switch_page(st.session_state.pages["explore"])
        st.download_button("CSV", delimited.dumps(found.instance), "found.csv", on_click="ignore")
        if proof := found.certificate:
            st.download_button(
                "Certificate", proof.dumps(), "found.certificate.json", on_click="ignore"
            )
