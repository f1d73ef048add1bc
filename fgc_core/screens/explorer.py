"""The screens as a host sees them: keys become frames, and messages become effects.

A frame's key is a screen's name and a moment, as in "violated?round=4". The name alone means the
moment at which the screen was left, and "violated#panel=list" means that moment with a change.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl

import numpy as np
from markupsafe import Markup

from fgc_core.document.document import Document
from fgc_core.figures.looks import Look
from fgc_core.formats.cells.numbers import read_setting
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs, Pending, Waiting, is_small
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, with_settings
from fgc_core.model.results import Result
from fgc_core.model.wording import quoted
from fgc_core.panels import charts
from fgc_core.panels.markup import note
from fgc_core.screens import editor, heading, moments, problem, rounds, status, weak_places
from fgc_core.screens.frames import Frame, Picture
from fgc_core.screens.moments import Choices, Display
from fgc_core.screens.registry import GAMES, SCREENS, STAGES, WORKBENCH
from fgc_core.screens.screen import Effect, Message, Screen, View

_ORDER = list(STAGES)
_WEAK = weak_places.SCREEN  # has no tab: it takes the place of any screen that needs a design


def key_of(screen: Screen[Any, Any], moment: Any) -> str:
    return f"{screen.name}?{moments.to_text(moment)}"


class Explorer:
    """One user's choices and jobs. The host owns the document, and knows which screen is open."""

    def __init__(self, jobs: Jobs) -> None:
        self.jobs, self.choices = jobs, Choices()

    def located(self, key: str) -> tuple[Screen[Any, Any], Any]:
        name = key.replace("#", "?").partition("?")[0]
        if name not in SCREENS:
            raise InputError(f"There is no screen {quoted(name)}. Use: {', '.join(SCREENS)}.")
        screen, mark, query = SCREENS[name], key[len(name) :][:1], key[len(name) + 1 :]
        start = screen.moment() if mark == "?" else self.choices[screen.moment]
        return screen, moments.changed(start, dict(parse_qsl(query, keep_blank_values=True)))

    def go(self, key: str, present: str) -> str:
        """Keep the key's moment, and return the name of the screen that is now open."""
        screen, moment = self.located(key)
        self.choices.keep(moment)
        return present if screen is _WEAK else screen.name

    def view(self, document: Document, key: str) -> tuple[Screen[Any, Any], View[Any, Any]]:
        """What the key shows: the weak places, if its screen needs a design. Raises Pending."""
        screen, moment = self.located(key)
        traced = self._traced(document) if screen.needs_feasible else None
        return self._view(document, screen, moment, traced)

    def _view(
        self, document: Document, screen: Screen[Any, Any], moment: Any, traced: Result | None
    ) -> tuple[Screen[Any, Any], View[Any, Any]]:
        instance = document.instance
        if screen.needs_feasible and traced is not None and traced.witness:
            screen, moment = _WEAK, self.choices[_WEAK.moment]
        moment = moments.fitted(moment, instance)
        facts = screen.facts(moment, document, self.jobs)
        return screen, View(instance, facts, moment, lambda other: key_of(screen, other))

    def _traced(self, document: Document) -> Result | None:
        try:
            return solves.traced(self.jobs, document.instance)
        except Pending:
            return None

    def frame(self, document: Document, key: str, present: str = "") -> Frame:
        """While its facts are pending, the graph alone. Only when peeking does that raise."""
        (asked, moment), instance = self.located(key), document.instance
        if asked is editor.SCREEN:  # it needs no solve but its own, and has no heading
            view = self._view(document, asked, moment, None)[1]
            return replace(asked.frame(view), key=key_of(asked, moment))
        name, traced = present if asked is _WEAK else asked.name, self._traced(document)
        is_feasible = traced is not None and not traced.witness
        try:
            screen, view = self._view(document, asked, moment, traced)
            frame = screen.frame(screen.completed(view, self.jobs))
        except Pending:
            if self.jobs.is_peeking:
                raise
            frame = Frame([Picture(instance, Look())], self._why_empty(instance))
        except InputError as error:
            frame = Frame([Picture(instance, Look())], note(str(error), "bad"))
        best = solves.best(self.jobs, document) if is_feasible else None  # no older than the panel
        # With nobody looking, no screen is ever left at a moment, so a bare name is a whole key.
        is_whole = "?" in key or self.jobs.waiting is Waiting.TO_THE_END
        frame.key = key if is_whole else key_of(asked, moment)
        if name not in WORKBENCH and name not in GAMES:
            frame.links = [*(heading.stage_key(each, instance) for each in STAGES), *frame.links]
        frame.head = heading.heading(name, instance, heading.answer(instance, traced, best))
        if name in STAGES and is_feasible:
            assert traced is not None
            self._join_story(name, frame, instance, traced)
        return frame if name in GAMES else frame.displayed(self.choices[Display])

    def _why_empty(self, instance: Instance) -> Markup:
        """The words for a screen that has no facts. While a job runs, its progress says why."""
        if instance.num_nodes < 2:
            return note("There is nothing to solve yet: the graph needs two nodes or more.")
        if self.jobs.is_stopped and not self.jobs.awaited:
            return note("The work was stopped before it got this far. Press Run again.")
        return Markup()

    def _join_story(self, name: str, frame: Frame, instance: Instance, traced: Result) -> None:
        """Back and Next run on through the stages. In the rounds, the chart is the scrubber."""
        bounds = [step.objective for step in traced.trace or ()]
        place = _ORDER.index(name)
        if frame.back is None and place:
            before = _ORDER[place - 1]
            frame.back = f"violated?round={len(bounds)}" if before == "violated" else before
        if frame.next is None and place + 1 < len(_ORDER):
            following = STAGES[_ORDER[place + 1]]
            frame.next = heading.stage_key(following.name, instance)
            frame.next_label = f"Next: {following.title} →"
            if name == "rounding":  # its draws are at a lower scale, and lead to no design
                frame.next_label = "Next: round as the paper does →"
        if bounds and name == "violated":
            at = self.located(frame.key)[1]
            keys = [
                key_of(rounds.SCREEN, rounds.Moment(at.panel, i + 1)) for i in range(len(bounds))
            ]
            frame.chart = charts.bound_by_round(tuple(bounds), frame.round, tuple(keys))
            frame.links = [*frame.links, *keys]

    def frames(self, document: Document, name: str) -> list[Frame]:
        """The frame on show, and those that are a press or two away and need no new job.

        While other users wait for a solve, the player gets those only when it asks.
        """
        if name in SCREENS:
            SCREENS[name].on_open(document, self.jobs)
        first = self.frame(document, name)
        if self.jobs.scheduler.is_crowded or not is_small(document.instance):
            return [first]
        return [first, *self._near(document, first)]

    def _near(self, document: Document, frame: Frame) -> Iterator[Frame]:
        for key in dict.fromkeys((frame.next, frame.play, frame.back, *frame.ahead)):
            if key is not None and "?" in key:
                with self.jobs.peeking(), suppress(Pending):
                    yield self.frame(document, key)

    def handle(self, document: Document, name: str, message: Message) -> Effect:
        """Answer a message from the screen of this name. May raise InputError."""
        op = message["op"]
        if op == "frame":
            # The tab of the rounds opens where they were left, and at first where Next leads.
            is_first = message["key"] == rounds.SCREEN.name and rounds.Moment not in self.choices
            return Effect(key=problem.FIRST_LP if is_first else message["key"])
        if op == "display":
            self.choices.keep(moments.changed(self.choices[Display], message))
        elif op == "job":
            status.handle(self.jobs, document.instance, message)
        elif op == "setting":
            key, instance = message["name"], document.instance
            value = read_setting(key, message["value"], getattr(instance, key), key == "p", 1000)
            return Effect(document.with_instance(with_settings(instance, **{key: value})))
        else:
            with suppress(Pending):  # the screen that sent it is no longer on show
                return self._handle_own(document, name, message)
        return Effect()

    def _handle_own(self, document: Document, name: str, message: Message) -> Effect:
        op = message["op"]
        if owner := next((screen for screen in SCREENS.values() if op in screen.edits), None):
            moment = moments.fitted(self.choices[owner.moment], document.instance)
            return owner.edits[op](document, moment, self.jobs, message)
        screen, view = self.view(document, name)
        if op not in screen.actions:
            return Effect()
        return Effect(moment=screen.actions[op](screen.completed(view, self.jobs), message))

    def follow(self, before: Document, after: Document, is_same_document: bool = True) -> None:
        """Clear the selections and cancel the jobs for the previous graph."""
        old, new = before.instance, after.instance
        is_new_problem = old.problem_key != new.problem_key
        has_same_edges = np.array_equal((old.tail, old.head), (new.tail, new.head))
        self.choices.clear(is_new_problem, not (is_same_document and has_same_edges))
        if is_new_problem:
            self.jobs.forget_problem()
