"""SNDlib networks, native and XML. Their own cost figures become columns that a user may pick."""

import re
from collections import Counter
from xml.etree.ElementTree import Element

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import counted, quoted


def _finish(draft: Draft, demands: int) -> Draft:
    links = Counter(zip(draft.source, draft.target, strict=True))
    if all(links[v, u] == count for (u, v), count in links.items()):
        draft.arcs = list(range(len(draft.source)))  # every link is listed once each way
    draft.origin = "sndlib"
    draft.ignore(f"{counted(demands, 'demand')}, and the links' capacities")
    return draft


def parse(text: str) -> Draft:
    check_size(0, text.partition("\nLINKS (")[2].partition("\n)")[0].count(")\n"))
    draft, section, depth, demands = Draft(unit="Line"), "", 0, 0
    for number, line in enumerate(text.splitlines(), 1):
        line = "" if line.lstrip().startswith("?") else line.partition("#")[0]
        words, inside = re.findall(r"[^\s()]+", line), depth > 0
        depth += line.count("(") - line.count(")")
        if words and not inside:
            section = words[0].upper()
        elif words and section == "NODES":
            draft.add_node(words[0], dict(zip(("longitude", "latitude"), words[1:], strict=False)))
        elif words and section == "LINKS":
            if len(words) < 3:
                raise InputError(
                    f"Line {number}: {quoted(line.strip())} is no link. Give id ( a b )."
                )
            places = {"routingCost": 5, "setupCost": 6, "moduleCost": 8}
            costs = {name: words[place] for name, place in places.items() if place < len(words)}
            draft.add_edge(words[1], words[2], costs, place=number)
        elif words and section == "DEMANDS":
            demands += 1
    if depth:
        raise InputError(
            f"The section {quoted(section)} is not closed. Check that the file is whole."
        )
    return _finish(draft, demands)


def parse_xml(root: Element) -> Draft:
    draft = Draft()
    for nodes in root.findall("networkStructure/nodes"):
        axes = ("x", "y") if nodes.get("coordinatesType") == "pixel" else ("longitude", "latitude")
        for node in nodes.findall("node"):
            point = (node.findtext(f"coordinates/{axis}") for axis in "xy")
            draft.add_node(node.get("id", ""), dict(zip(axes, point, strict=True)))
    for link in root.findall("networkStructure/links/link"):
        costs = {name: link.findtext(name) for name in ("routingCost", "setupCost")}
        costs["moduleCost"] = link.findtext("additionalModules/addModule/cost")
        draft.add_edge(
            link.findtext("source", "").strip(), link.findtext("target", "").strip(), costs
        )
    return _finish(draft, len(root.findall("demands/demand")))


FORMAT = Format("sndlib", lambda source: parse(source.text), sign=r"\A\?SNDlib|^NODES[ \t]*\($")
