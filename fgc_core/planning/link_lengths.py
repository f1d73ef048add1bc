"""How long each edge is, from a file's column or true coordinates, and never from a drawing."""

from typing import NamedTuple

import numpy as np

from fgc_core.formats import headings
from fgc_core.formats.cells.numbers import DecimalPoint, is_number, read_numbers
from fgc_core.model import editing, tolerances
from fgc_core.model.arrays import Floats
from fgc_core.model.errors import InputError
from fgc_core.model.geometry import distance
from fgc_core.model.instance import Instance, number_up_to
from fgc_core.model.wording import counted, listed, quoted


class Lengths(NamedTuple):
    values: Floats  # one an edge; NaN where it is unknown
    unit: str  # '' if none is known
    origin: str  # such as "the column 'length'"
    missing: str  # a sentence on what is unknown, or ''


def edge_lengths(instance: Instance) -> Lengths:
    """The file's column of lengths if there is one, or else the distances between coordinates."""
    name = headings.length_column(instance.columns)
    if name is not None and any(map(is_number, instance.columns[name])):
        return column_lengths(instance, name)
    straight = _straight(instance)
    missing = editing.without_coordinates(instance, np.r_[instance.tail, instance.head])
    if instance.geographic:
        return Lengths(straight, "km", "longitude and latitude", missing)
    return Lengths(straight, "", "the nodes' coordinates", missing)


def _straight(instance: Instance) -> Floats:
    ends = instance.positions[instance.tail], instance.positions[instance.head]
    return distance(*ends, instance.geographic)


def column_lengths(instance: Instance, name: str) -> Lengths:
    straight = _straight(instance)
    unit, origin = headings.unit_of(name), f"the column {quoted(name)}"
    texts = instance.columns[name]
    try:
        cells = dict(enumerate(texts))
        read = read_numbers(cells, lambda e: f"Edge {e}", None, DecimalPoint.CERTAIN).values
    except InputError:
        doubt = f"A comma in {origin} could be a decimal mark or not. Write plain numbers there."
        return Lengths(np.full(len(texts), np.nan), unit, origin, doubt)
    values = np.array(list(read.values()))
    values[values < 0] = np.nan
    both = ~np.isnan(values + straight)
    slack = tolerances.SAME_KM if instance.geographic else 0.0
    agree = both.any() and np.allclose(values[both], straight[both], tolerances.SAME_LENGTH, slack)
    if instance.geographic and agree:
        unit = unit or "km"
    # Coordinates stand in for a blank only where they measure in the column's unit.
    blank = np.array([not text for text in texts]) & ~np.isnan(straight)
    if blank.any() and (agree or (instance.geographic and unit == "km")):
        values[blank] = straight[blank]
        origin += ", and coordinates where it is blank"
    unknown = [instance.edge_name(e) for e in np.flatnonzero(np.isnan(values)).tolist()]
    if unknown:
        missing = f"The column {quoted(name)} has no length for {listed(unknown)}."
        return Lengths(values, unit, origin, missing)
    return Lengths(values, unit, origin, "")


def tag_known_lengths(instance: Instance, longest_safe: float) -> tuple[Instance, str]:
    """Tag the edges whose length is known, leave the others, and say what was done."""
    number_up_to("The longest safe length", longest_safe, np.inf)
    lengths = edge_lengths(instance)
    known, short = ~np.isnan(lengths.values), lengths.values <= longest_safe
    if instance.num_edges and not known.any():
        raise InputError(f"{lengths.missing} Give coordinates, or a column named length.")
    limit = f"{longest_safe:g} {lengths.unit}".strip()
    report = (
        f"Tagged {counted(int(short.sum()), 'edge')} of length up to {limit} as safe, and "
        f"{(known & ~short).sum():,} as unsafe. Lengths come from {lengths.origin}."
    )
    if not known.all():
        report += f" {lengths.missing} Left as before: {counted(int((~known).sum()), 'edge')}."
    return instance.replace(safe=np.where(known, short, instance.safe)), report
