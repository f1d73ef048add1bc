"""Which pen and which label each edge gets under a look, and the legend that explains them."""

from dataclasses import replace

import numpy as np

from fgc_core.figures._bundles import bundles
from fgc_core.figures._style import Pen, tagged_pen
from fgc_core.figures.looks import DASHED_UP_TO, Look
from fgc_core.figures.numbers import fraction, number, with_unit
from fgc_core.model.instance import BUILT, FORBIDDEN, Instance

LABELLED_UP_TO = 40  # edges that carry a label unasked; a bundle counts as one
_FAINT_PER_NODE = 4  # more faint edges than this share their ink, or they would merge into a blot
_WIDEST = 9  # pixels, at x = 1 on a small graph
_FORBIDDEN = Pen("built", 1.5, (1.5, 4), 0.8)
_REJECTED = Pen("built", 1, (), 0.45)


class Strokes:
    """`size` scales the widths: 1 on a small graph. With `editing`, every edge is plain to see."""

    def __init__(self, instance: Instance, look: Look, editing: bool, size: float) -> None:
        self.instance, self.look, self.editing, self.size = instance, look, editing, size
        self.is_design = look.x is None and look.lit is not None
        self.weight = np.ones(instance.num_edges) if look.x is None else np.asarray(look.x, float)
        self.lit = (self.weight > 0) & (instance.state != FORBIDDEN)
        if look.lit is not None:
            self.lit = np.isin(np.arange(instance.num_edges), list(look.lit))
        self.in_support = self.lit if look.x is None else self.weight > 0
        self.fade = 0.65 if editing else 0.3
        self.bundle = bundles(instance)
        self.dashes = (instance.num_edges if editing else int(self.lit.sum())) <= DASHED_UP_TO
        room = _FAINT_PER_NODE * instance.num_nodes
        self._faint_ink = room / max(self._count(~self.lit), room, 1)
        self.label_with, self.labelled = self._choose_labels()
        self._pens: dict[object, Pen] = {}

    def _choose_labels(self) -> tuple[str, np.ndarray]:
        look, everything = self.look, np.ones_like(self.lit)
        usual = "cost" if self.editing or look.x is None else "x"
        asked = look.label_with
        if look.x is None and asked in ("x", "both"):
            asked = "cost"
        if look.label_with in ("cost", "both") or self.editing:
            edges = everything
        elif self.is_design:
            edges = self.lit & (self.instance.state != BUILT)
        elif look.x is None:
            edges = everything
        else:
            edges = self.lit & (self.in_support | (self._count(self.lit) <= 12))
        if not asked and usual == "x" and self._count(edges) > LABELLED_UP_TO:
            usual, edges = "x below 1", edges & (self.weight < 1)
        too_many = self._count(edges) > LABELLED_UP_TO * (2 if self.editing else 1)
        if asked == "none" or (too_many and not asked) or not edges.any():
            return "none", ~everything
        return asked or usual, edges

    def _count(self, is_counted: np.ndarray) -> int:
        return len(np.unique(self.bundle[is_counted]))

    def _width(self, value: float) -> float:
        """It grows a little faster than the value, since the eye underrates a difference."""
        thinnest = 2.0 if self.editing else 0.8
        return max(self.size * (thinnest + (_WIDEST - thinnest) * max(value, 0) ** 1.25), 0.7)

    def _on_track(self, pen: Pen) -> Pen:
        """With a pale band of the full width, so a value is seen as the share that it fills."""
        return replace(pen, track=round(self._width(1), 2)) if self.dashes else pen

    def _tagged(self, safe: bool, width: float, colour: str = "", opacity: float = 1) -> Pen:
        return tagged_pen(safe, width, self.dashes, colour, opacity)

    def _rejected(self, safe: bool) -> Pen:
        """Where prices are asked for, someone is choosing edges too."""
        is_choosing = self.look.choosing or self.label_with == self.look.label_with == "cost"
        return self._tagged(safe, 1.4, opacity=0.6) if is_choosing else _REJECTED

    def pen(self, e: int) -> Pen:
        """Edges that are alike in tag, state, use and value share one, made once."""
        kind = self.instance.safe[e], self.instance.state[e], self.lit[e], self.weight[e]
        if kind not in self._pens:
            is_faint = not self.lit[e] and self.instance.state[e] != FORBIDDEN
            self._pens[kind] = self._in_a_crowd(self._pen(e)) if is_faint else self._pen(e)
        return self._pens[kind]

    def _in_a_crowd(self, faint: Pen) -> Pen:
        """A faint edge's pen, made plainer and paler if there are very many."""
        if self.instance.num_edges > DASHED_UP_TO:
            faint = replace(faint, dash=())
        if self._faint_ink < 1 and not (self.editing or self.look.choosing):
            faint = replace(faint, opacity=round(max(faint.opacity * self._faint_ink, 0.05), 2))
        return faint

    def _pen(self, e: int) -> Pen:
        safe, state = bool(self.instance.safe[e]), self.instance.state[e]
        if state == FORBIDDEN:
            return _FORBIDDEN
        if self.is_design and not self.lit[e]:
            return self._rejected(safe)
        opacity = 1 if self.lit[e] else self.fade
        if state == BUILT:
            return self._tagged(safe, 2.6 * self.size, "built", opacity)
        if self.look.x is not None:
            # An edge at x = 0 across a cut is part of the argument, and must be seen.
            least = 1.6 * self.size if self.lit[e] and not self.weight[e] else 0
            width = max(self._width(float(self.weight[e])), least)
            pen = self._tagged(safe, width, opacity=opacity)
            return self._on_track(pen) if self.lit[e] and self.weight[e] > 0 else pen
        return self._tagged(safe, (7 if self.is_design else 3) * self.size)

    def label(self, e: int) -> str:
        parts = []
        if self.labelled[e] and self.label_with != "cost":
            parts.append(fraction(float(self.weight[e]), 2))
        if self.labelled[e] and self.label_with in ("cost", "both"):
            parts.append(number(self.instance.cost[e], 4))
        usual = " · ".join(parts)
        return self.look.marks.get(e) or self.look.labels.get(e, usual)

    def _faint_entries(self, tags: set[bool]) -> list[tuple[str, str, Pen | None]]:
        words = self.look.key["faint"]
        if not tags:
            return []
        if not self.is_design:
            return [("faint", words, Pen("built", self._width(0), (), self.fade + 0.2))]
        if self._rejected(True) == _REJECTED:
            return [("faint", words, _REJECTED)]
        names = {True: "safe", False: "unsafe"}
        return [
            (f"faint-{names[t]}", f"{words}, {names[t]}", self._rejected(t))
            for t in sorted(tags, reverse=True)
        ]

    def legend(self, edges: list[int]) -> list[tuple[str, str, Pen | None]]:
        """Each entry's kind, words and pen, for what these edges show and nothing else."""
        instance, look = self.instance, self.look
        state, safe, lit = instance.state[edges], instance.safe[edges], self.lit[edges]
        for_sale = (state != BUILT) & (state != FORBIDDEN)
        entries: list[tuple[str, str, Pen | None]] = []
        for tag, word in ((True, "safe"), (False, "unsafe")):
            kind = word if self.dashes else {True: "dot", False: "plain"}[tag]
            if self.is_design and (for_sale & lit & (safe == tag)).any():
                entries.append((kind, f"bought, {word}", self._tagged(tag, 7 * self.size)))
            elif not self.is_design and (for_sale & (safe == tag)).any():
                entries.append((kind, word, self._tagged(tag, 3)))
            if ((state == BUILT) & (safe == tag)).any():
                pen = self._tagged(tag, 2.6 * self.size, "built")
                entries.append((f"built-{word}", f"built, {word}", pen))
        if (state == FORBIDDEN).any():
            entries.append(("forbidden", "forbidden", _FORBIDDEN))
        if "faint" in look.key:
            entries += self._faint_entries(set(safe[for_sale & ~lit].tolist()))
        if look.x is not None:
            entries.append(
                ("half", f"{look.symbol} = 1/2", self._on_track(Pen("built", self._width(0.5))))
            )
            entries.append(("whole", f"{look.symbol} = 1", Pen("built", self._width(1))))
        for kind, words in look.key.items():
            if kind == "side" and len(look.side):
                entries.append((kind, words, None))
            elif kind in {look.tints.get(e, "mark") for e in look.marks}:
                entries.append((kind, words, Pen(kind, 12)))
        if self.label_with in ("cost", "both"):
            words = "labels: cost" if self.label_with == "cost" else f"labels: {look.symbol} · cost"
            unit = f"in {instance.cost_unit}" if instance.cost_unit else ""
            entries.append(("labels", with_unit(words, unit), None))
        elif self.label_with != "none":
            entries.append(("labels", f"labels: {self.label_with.replace('x', look.symbol)}", None))
        return entries
