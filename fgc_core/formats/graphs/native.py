"""The project's own JSON, which holds all of an instance."""

import json
import math
from typing import Any

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.numbers import as_float
from fgc_core.formats.text import records
from fgc_core.model.errors import InputError
from fgc_core.model.instance import STATES, Instance
from fgc_core.model.wording import quoted

MARK, VERSION = "fgc-explorer", 1
_DRAWN = ("layout_x", "layout_y")


def parse(data: dict[str, Any]) -> Draft:
    if as_float(data.get("version")) != VERSION:
        raise InputError(
            f"The file's format version is {quoted(data.get('version'))}, and this release reads "
            f"version {VERSION}. Upgrade FGC Explorer to open it."
        )
    draft = Draft(origin="saved", has_exact_names=True)
    draft.keep_settings({f"fgc_{key}": data[key] for key in ("p", "q", "seed") if key in data})
    draft.fields |= {key: str(data.get(key, "")) for key in ("name", "description", "cost_unit")}
    draft.fields["geographic"] = data.get("geographic") is True
    for place, node in enumerate(records(data.get("nodes"), "nodes"), 1):
        if not isinstance(node.get("name"), str):
            raise InputError(f"Node {place} has no name. Give it one, in quotes.")
        draft.add_node(node["name"], {key: node.get(key) for key in ("x", "y")})
    layout = [[as_float(node.get(key)) for key in _DRAWN] for node in data["nodes"]]
    draft.fields["layout"] = layout
    draft.columns["cost"] = {}
    for edge in records(data.get("edges"), "edges"):
        attributes = {key: edge.get(key) for key in ("cost", "safe", "state")}
        draft.add_edge(edge.get("source"), edge.get("target"), attributes)
        for end in (e for e in (draft.source[-1], draft.target[-1]) if e not in draft.nodes):
            where = draft.where(len(draft.source) - 1)
            raise InputError(f"{where}: {quoted(end)} is not in 'nodes'. Add it, or mend the name.")
    columns = data.get("columns", {})
    loops = [u == v for u, v in zip(draft.source, draft.target, strict=True)]
    if not isinstance(columns, dict) or not all(
        isinstance(values, list) and len(values) == len(loops) for values in columns.values()
    ):
        raise InputError("'columns' does not fit the edges. Give each column one value an edge.")
    draft.fields["columns"] = {
        name: tuple(str(value) for value, loop in zip(values, loops, strict=True) if not loop)
        for name, values in columns.items()
    }
    return draft


def dumps(instance: Instance, work: dict[str, Any] | None = None) -> str:
    """One node or edge a line, so that the file reads and compares well."""
    nodes: list[dict[str, Any]] = [{"name": name} for name in instance.nodes]
    for keys, points in ((("x", "y"), instance.positions), (_DRAWN, instance.layout)):
        for node, point in zip(nodes, points.tolist(), strict=True):
            if not math.isnan(sum(point)):
                node.update(zip(keys, point, strict=True))
    arrays = instance.tail, instance.head, instance.cost, instance.safe, instance.state
    edges = [
        {"source": instance.nodes[u], "target": instance.nodes[v], "cost": cost, "safe": safe}
        | ({"state": STATES[state]} if state else {})
        for u, v, cost, safe, state in zip(*(values.tolist() for values in arrays), strict=True)
    ]
    settings = ("name", "description", "p", "q", "seed", "geographic")
    fields = {"format": MARK, "version": VERSION} | {k: getattr(instance, k) for k in settings}
    if instance.cost_unit:
        fields["cost_unit"] = instance.cost_unit
    if instance.columns:
        fields["columns"] = dict(instance.columns)
    if work:
        fields["work"] = work
    encode = json.JSONEncoder(ensure_ascii=False).encode
    parts = [f'"{key}": {encode(value)}' for key, value in fields.items()]
    for key, items in (("nodes", nodes), ("edges", edges)):
        parts.append(f'"{key}": [\n  ' + ",\n  ".join(map(encode, items)) + "\n ]")
    return "{\n " + ",\n ".join(parts) + "\n}\n"
