"""Slides as one HTML file that needs no network, and prints as a handout."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from markupsafe import Markup, escape

from fgc_core.figures import web
from fgc_core.figures.scene import Look, scene
from fgc_core.model.instance import Instance


class View(NamedTuple):
    label: str
    instance: Instance
    look: Look
    panel: Markup


class Slide(NamedTuple):
    title: str
    caption: Markup
    views: Sequence[View]
    opens_on: int = 0
    question: View | None = None  # an exercise shows this until its answer is asked for
    answer: Markup = Markup()


def to_html(title: str, slides: Sequence[Slide]) -> str:
    pool: dict[str, int] = {}  # most nodes and edges look the same from slide to slide

    def packed(view: View) -> dict[str, Any]:
        drawing, instance = scene(view.instance, view.look).to_dict(), view.instance
        for part in ("nodes", "edges"):
            drawing[part] = [pool.setdefault(json.dumps(item), len(pool)) for item in drawing[part]]
        problem = f"{instance.name or 'Graph'}: p = {instance.p}, q = {instance.q}"
        frame = instance.replace(p=1, q=0).key[:12]
        return {
            "label": view.label,
            "panel": view.panel,
            "problem": problem,
            "frame": frame,
            "scene": drawing,
        }

    packs = [
        slide._asdict()
        | {
            "views": list(map(packed, slide.views)),
            "question": slide.question and packed(slide.question),
        }
        for slide in slides
    ]
    data = json.dumps({"pool": list(pool), "slides": packs}).replace("<", "\\u003c")
    parts = {
        "TITLE": escape(title or "FGC Explorer"),
        "STYLE": "\n".join(map(web.asset, ("view.css", "panel.css", "deck.css"))),
        "SCRIPT": f"{web.drawing_script()}\nconst DATA = {data};\n{web.asset('deck.js')}",
    }
    return web.asset("deck.html").format(**parts)
