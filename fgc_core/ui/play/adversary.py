"""Be the adversary: fail edges of a design, and see what is left."""

from collections.abc import Collection
from dataclasses import dataclass, field

from markupsafe import Markup

from fgc_core.analysis import failures
from fgc_core.document import own_x
from fgc_core.figures import looks
from fgc_core.lessons.lesson import Moment
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.model.wording import counted
from fgc_core.panels.markup import button, figures, note, prose, row_of, say
from fgc_core.solver import find_witness
from fgc_core.ui import controls, text
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session, solving
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor

_TARGETS = {"tree": "Spanning tree", "best": "Best design", "own": "Your design"}


@dataclass
class Attack:
    instance: Instance
    design: frozenset[int]
    failed: set[int] = field(default_factory=set)
    ends: list[int] = field(default_factory=list)
    refusal: str = ""

    def fail(self, e: int) -> None:
        if e in self.failed:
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

    def verdict(self, left: int) -> Markup:
        """`left` is the connectivity after the failures so far."""
        if left < self.instance.p:
            return note(f"Broken: only {counted(left, 'edge')} left across the shaded cut.", "bad")
        if find_witness(self.instance, self.design):
            return note(
                "Still standing, but this design is infeasible: you can break it.", "warning"
            )
        return note("The design holds. It is feasible, so no failure can break it.", "good")


@handles("attack")
def _attack(visitor: Visitor, message: Message) -> None:
    attack: Attack | None = visitor.shown.get("attack")
    if attack is None:
        return
    attack.refusal = ""
    if "edge" in message:
        attack.fail(message["edge"])
    elif "node" in message:
        attack.ends = [*attack.ends[: len(attack.ends) % 2], message["node"]]
    else:
        attack.failed = set(failures.worst_failure(attack.instance, attack.design))


def _design(instance: Instance) -> Collection[int] | None:
    which = controls.switch("target", _TARGETS)
    if which == "best":
        best = solving.best_design(instance)
        return None if best is None else best.chosen
    return failures.spanning_tree(instance) if which == "tree" else own_x.design(instance)


def render(result: Result) -> Picture:
    instance, visitor = result.instance, session.visitor()
    text.say(
        prose("Break a [design]: click [unsafe] edges to fail them, or two nodes for their paths.")
    )
    chosen = _design(instance)
    if chosen is None:
        return Picture()
    design = frozenset(chosen)
    attack = visitor.scratch(("attack", design), lambda: Attack(instance, design))
    visitor.shown["attack"] = attack
    alive = design - attack.failed
    left, side = failures.connectivity(instance, alive)
    look = looks.design(alive)
    look.marks, look.side = (
        dict.fromkeys(attack.failed, "✕"),
        side if left < instance.p else attack.ends,
    )
    look.key = {"faint": "not there", "mark": "failed"}
    used = f"{len(attack.failed)} of {instance.q}"
    parts = [
        figures({"Connectivity left": left, "Needed": instance.p, "Failed": used}),
        attack.verdict(left),
        row_of(button("Show the worst failure", {"op": "attack"})),
    ]
    if attack.refusal:
        parts.append(note(attack.refusal, "warning"))
    if len(set(attack.ends)) == 2:
        paths = failures.disjoint_paths(instance, alive, *attack.ends)
        between = " and ".join(instance.names(attack.ends))
        parts.append(say(f"Between {between}: {counted(len(paths), 'edge-disjoint path')}."))
        look.label_with = "none"
        look.labels = {e: f"path {i}" for i, path in enumerate(paths, 1) for e in path}
    text.panel("attack", *parts)
    moment = Moment(
        instance.p, instance.q, chosen=tuple(sorted(design)), J=tuple(sorted(attack.failed))
    )
    return Picture(look, "", click="attack", show="failure", moments=(moment,))
