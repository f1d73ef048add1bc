"""A Python user's own nodes and attribute values. An Instance holds them as text."""

import re
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import count
from numbers import Number
from typing import Any

import numpy as np

from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.originals import Originals

UNNAMED_INDEX = ("index", "row index")
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+>")


def is_blank(value: Any) -> bool:
    """For None, NaN, and pandas' NA and NaT."""
    if isinstance(value, float | np.floating):
        return bool(value != value)
    pandas = sys.modules.get("pandas")
    return value is None or (pandas is not None and (value is pandas.NA or value is pandas.NaT))


def as_cells(attributes: Mapping[Any, Any]) -> dict[Any, Any]:
    """The attributes without blank ones, and with numpy's arrays as lists."""
    return {
        key: value.tolist() if isinstance(value, np.ndarray) else value
        for key, value in attributes.items()
        if not is_blank(value)
    }


def index_labels(instance: Instance) -> list[Any] | None:
    """Each edge's label in the DataFrame that it came from. None if they are just 0, 1, 2, …"""
    name = instance.originals.index
    if name not in instance.columns:
        return None
    labels = typed(instance.columns[name], instance.originals.cells.get(name))
    return [f"new edge {e}" if label is None else label for e, label in enumerate(labels)]


def node_names(
    nodes: Iterable[Any],
    attributes: Mapping[Any, Mapping[str, Any]] | None = None,
    merge: bool = False,
) -> dict[Hashable, str]:
    """A different name for each node. An object goes by its `name`, `label` or `id`, if it has one.

    With `merge`, 29 and "29" are one node, as they are in a table.

    >>> list(node_names([29, "29", (0, 1), object()]).values())
    ['29 (2)', '29', '(0, 1)', 'object 4']
    """
    try:
        distinct = dict.fromkeys(nodes)
    except TypeError as error:
        raise InputError(f"A node cannot be a dict's key ({error}). Use text or a tuple.") from None
    names = {
        node: _name(node, place, attributes[node] if attributes else {})
        for place, node in enumerate(distinct, 1)
    }
    fixed = str | Number if merge else str
    usual, taken = set(names.values()), {names[node] for node in names if isinstance(node, fixed)}
    for node, name in names.items():
        if not isinstance(node, fixed) and name in taken:
            numbered = (f"{name} ({number})" for number in count(2))
            names[node] = next(new for new in numbered if new not in taken and new not in usual)
        taken.add(names[node])
    return names


def _name(node: Any, place: int, attributes: Mapping[str, Any]) -> str:
    if isinstance(node, str | Number):
        return str(node)
    if type(node) is tuple:
        return str(tuple(part.item() if isinstance(part, np.generic) else part for part in node))
    own = [getattr(node, key, None) for key in ("name", "label", "id")]
    if is_address := _ADDRESS.search(str(node)):
        own += [attributes.get(key) for key in ("label", "name")]
    elif str(node) != repr(node):  # its class says how to show it
        own = []
    given = (str(value) for value in own if isinstance(value, str | int) and value != "")
    return next(given, f"{type(node).__name__} {place}" if is_address else str(node))


def originals_of(
    names: Mapping[Hashable, str], columns: Mapping[str, Mapping[int, Any]] | None = None
) -> Originals:
    cells = {name: {str(v): v for v in column.values()} for name, column in (columns or {}).items()}
    return Originals({name: node for node, name in names.items() if node is not name}, cells)


def with_originals(
    instance: Instance,
    ids: Iterable[str],
    names: Mapping[Hashable, str],
    columns: Mapping[str, Mapping[int, Any]],
) -> Instance:
    """The instance with the user's nodes and cells, as they were before they became text.

    `names` has each node's id in the draft, and `ids` lists those in the instance's order.
    """
    labels = dict(zip(ids, instance.nodes, strict=True))
    own = {node: labels[name] for node, name in names.items() if name in labels}
    kept = {name: columns[name] for name in instance.columns if name in columns}
    return instance.replace(originals=originals_of(own, kept))


def typed(texts: Sequence[str], originals: Mapping[str, Any] | None = None) -> list[Any]:
    """A column's values as they were given, or else as numbers if all are. A blank is None.

    >>> typed(["12.5", "9", ""]), typed(["007", "12"]), typed(["true", "False"])
    ([12.5, 9.0, None], ['007', '12'], [True, False])
    """
    given = set(texts) - {""}
    values: Mapping[str, Any] = {text: text for text in given}
    if originals and given <= originals.keys():
        values = originals
    elif all(text.lower() in ("true", "false") for text in given):
        values = {text: text.lower() == "true" for text in given}
    elif all(re.fullmatch(r"0|-?[1-9][0-9]{0,17}", text) for text in given):
        values = {text: int(text) for text in given}
    elif all(map(_is_decimal, given)) and len(set(map(float, given))) == len(given):
        values = {text: float(text) for text in given}  # but 1.1 and 1.10 are two ids
    elif all(_is_decimal(text.replace(",", ".")) and "." not in text for text in given) and any(
        re.search(r",(?!\d{3}$)", text)
        for text in given  # 1,234 alone may be thousands
    ):
        values = {text: float(text.replace(",", ".")) for text in given}
    return [values.get(text) if text else None for text in texts]


def _is_decimal(text: str) -> bool:
    """With no leading zero or run of digits that a float would lose, as an id may have."""
    return bool(re.fullmatch(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?([eE][-+][0-9]{1,2})?", text))
