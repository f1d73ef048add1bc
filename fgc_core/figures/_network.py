"""A picture as a pyvis Network."""

import json
import math
import webbrowser
from html import escape
from pathlib import Path
from typing import Any

import pyvis
from pyvis.network import Network

from fgc_core.figures._page import checked_scene, dots_alone, usual_width
from fgc_core.figures._palette import palette
from fgc_core.figures.looks import Look
from fgc_core.figures.scene import Scene
from fgc_core.model.instance import STATES, Instance

_BUNDLE = Path(pyvis.__file__).parent / "templates" / "lib" / "vis-9.1.2" / "vis-network.min.js"
_PAGE = """<!doctype html>
<meta charset="utf-8">
<title>{heading}</title>
<style>
body {{ margin: 0; font-family: sans-serif; background: white }}
h3, p {{ margin: 6px; text-align: center }}
p {{ font-size: 13px }}
label {{ font-weight: bold; margin-right: 1em }}
.vis-tooltip {{ position: absolute; visibility: hidden; padding: 4px 8px; white-space: pre;
  background: white; border: 1px solid #999; pointer-events: none }}
</style>
<h3>{heading}</h3>
<div id="graph" style="width: {width}; height: min({height}, 100vh - 84px)"></div>
<p><label><input type="checkbox" id="physics"> Physics, to untangle it</label> {key}</p>
<script>{bundle}</script>
<script>
const [nodes, edges, options] = {data};
const network = new vis.Network(document.getElementById("graph"), {{ nodes, edges }}, options);
const physics = document.getElementById("physics");
physics.checked = options.physics.enabled;
physics.onchange = () => network.setOptions({{ physics: {{ enabled: physics.checked }} }});
network.on("stabilized", () => network.fit({{ animation: true }}));
</script>
"""


class OfflineNetwork(Network):
    """pyvis's own page fetches Bootstrap and runs markup found in names. This one does neither."""

    key = ""  # how to read the picture, in a line under it

    def generate_html(self, name: str = "", local: bool = True, notebook: bool = False) -> str:
        nodes, edges, heading, height, width, options = self.get_network_data()
        data = json.dumps([nodes, edges, json.loads(options)]).replace("<", "\\u003c")
        texts = {"heading": escape(heading), "width": escape(width), "height": escape(height)}
        return _PAGE.format(
            **texts, key=escape(self.key), data=data, bundle=_BUNDLE.read_text(encoding="utf-8")
        )

    def write_html(
        self, name: str, local: bool = True, notebook: bool = False, open_browser: bool = False
    ) -> None:
        Path(name).write_text(self.generate_html(), encoding="utf-8")
        if open_browser:
            webbrowser.open(Path(name).resolve().as_uri())

    def _repr_html_(self) -> str:
        style = f"width: 100%; height: calc({escape(self.height)} + 50px); border: 0"
        page = escape(self.generate_html())
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'


def _key(drawing: Scene, look: Look) -> str:
    sentences = {
        "Blue edges are safe, and orange ones unsafe.": True,
        f"Widths show {look.symbol}.": look.x is not None,
        f"Faint edges are {look.key.get('faint')}.": look.x is None and "faint" in look.key,
        "Square nodes are one side of the cut.": any(node.inside for node in drawing.nodes),
        "Point at an edge for its values.": True,
    }
    return " ".join(sentence for sentence, applies in sentences.items() if applies)


def network_of(instance: Instance, look: Look | None) -> OfflineNetwork:
    drawing, colour = checked_scene(instance, look), palette()
    width = usual_width(instance)
    # An undirected Network drops parallel edges, so this one is directed and has no arrows.
    network = OfflineNetwork("520px", directed=True, heading=drawing.title, cdn_resources="in_line")
    network.toggle_physics(False)
    network.force_atlas_2based(spring_length=60)
    network.key = _key(drawing, look or Look())
    sides = {name: set(side) for name, side in look.outlines.items()} if look else {}
    for node, dot in zip(drawing.nodes, dots_alone(drawing, width, 0.8 * width), strict=True):
        network.add_node(
            node.id,
            label=node.label,
            title=node.name + "".join(f"\nin {name}" for name in sides if node.id in sides[name]),
            x=float(dot.at[0]),
            y=float(dot.at[1]),
            shape="square" if node.inside else "dot",
            size=min(dot.radius, 10),
            color={
                "background": colour["side" if node.inside else "paper"],
                "border": colour["text"],
            },
        )
    for edge in drawing.lines:
        pen, tag = drawing.pens[edge.pen], "safe" if edge.safe else "unsafe"
        options: dict[str, Any] = {"smooth": False}
        if edge.bend or edge.marked:  # vis-network draws no band behind a straight edge
            turn = "curvedCW" if edge.bend > 0 else "curvedCCW"
            roundness = math.atan(4 * abs(edge.bend)) * 2 / math.pi
            options["smooth"] = {"enabled": True, "type": turn, "roundness": roundness}
        if edge.marked and drawing.halos:
            options["background"] = {"enabled": True, "color": colour[edge.tint], "size": 16}
        network.add_edge(
            edge.u,
            edge.v,
            id=edge.id,
            arrows="",
            label=edge.label,
            font={"background": colour[edge.tint if edge.marked else "paper"], "strokeWidth": 0},
            title=f"{instance.edge_name(edge.id)} ({tag}, {STATES[edge.state]})\n{edge.note}",
            width=pen.width,
            dashes=[pen.dash[0], pen.dash[1] + pen.width] if pen.dash else False,
            color={"color": colour[pen.colour], "opacity": pen.opacity},
            **options,
        )
    return network
