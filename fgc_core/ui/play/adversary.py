"""Be the adversary: fail edges of a design, and see what is left."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from fgc_core.analysis import failures
from fgc_core.figures import looks
from fgc_core.figures.look import Look
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.model.wording import counted
from fgc_core.ui import canvas, common, text
from fgc_core.ui.play.designer import own_design
from fgc_core.ui.state import jobs, session


@dataclass
class _Attack:
    instance: Instance
    design: frozenset[int]
    failed: set[int] = field(default_factory=set)
    ends: list[int] = field(default_factory=list)
    refusal: str = ""

    def click(self, _: object, click: dict[str, Any]) -> None:
        e, self.refusal = click.get("edge"), ""
        if e is None:
            self.ends = [*self.ends[: len(self.ends) % 2], click["node"]]
        elif e in self.failed:
            self.failed.remove(e)
        elif e not in self.design:
            self.refusal = "That edge is not in the design."
        elif self.instance.safe[e]:
            self.refusal = "A safe edge never fails."
        elif len(self.failed) >= self.instance.q:
            self.refusal = (
                f"You may fail only q = {self.instance.q}. Click a failed edge to mend it."
            )
        else:
            self.failed.add(e)

    def worst(self) -> None:
        self.failed, self.refusal = set(failures.worst_failure(self.instance, self.design)), ""


def _design(instance: Instance) -> Collection[int] | None:
    which = common.switch("Design", ("Improved design", "Spanning tree", "Your design"), "target")
    if which == "Improved design":
        best = jobs.solved(instance, "best")
        return None if best is None else best.chosen
    return failures.spanning_tree(instance) if which == "Spanning tree" else own_design(instance)


def render(result: Result) -> Look:
    instance, chosen = result.instance, _design(result.instance)
    if chosen is None:
        return Look()
    design = frozenset(chosen)
    attack = session.scratch(f"attack_{hash(design)}", lambda: _Attack(instance, design))
    canvas.receive("game", attack.click)
    alive = design - attack.failed
    left, side = failures.connectivity(instance, alive)
    used = f"{len(attack.failed)} of {instance.q}"
    text.figures({"Connectivity left": f"{left}", "Needed": f"{instance.p}", "Failed": used})
    text.say("Click unsafe edges to fail them. Click two nodes to see the paths between them.")
    look = looks.design(alive)
    look.marks, look.key = (
        dict.fromkeys(attack.failed, "✕"),
        {"faint": "not there", "mark": "failed"},
    )
    look.side = attack.ends
    if left < instance.p:
        text.note(f"Broken: only {counted(left, 'edge')} left across the shaded cut.", "bad")
        look.side = side
    else:
        text.note("The design holds.", "good")
    if attack.refusal:
        text.note(attack.refusal, "warning")
    st.button("Show the worst failure", on_click=attack.worst)
    if len(set(attack.ends)) == 2:
        paths = failures.disjoint_paths(instance, alive, *attack.ends)
        between = " and ".join(instance.names(attack.ends))
        text.say(f"Between {between}: {counted(len(paths), 'edge-disjoint path')}.")
        look.labels = dict.fromkeys(alive, "")
        look.labels |= {
            e: f"path {i}" for i, path in enumerate(paths[: instance.p], 1) for e in path
        }
    return look
