"""The graphs that come with the project, and real networks from the topohub package."""

from functools import cache
from importlib.resources import files
from pathlib import Path

from fgc_core.formats.reading import read, read_bytes
from fgc_core.model.errors import InputError
from fgc_core.model.geometry import distance
from fgc_core.model.instance import Instance
from fgc_core.model.wording import quoted
from fgc_core.planning import add_safe_twins

_PACKAGE = Path(__file__).parent
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
OPENING = "seven-towns"
TWINS, WITH_TWINS = "-twins", " with safe twins"  # after a network's key, and after its name
COLLECTIONS = {
    "sndlib": "SNDlib (Orlowski, Wessäly, Pióro and Tomaszewski)",
    "topozoo": "the Internet Topology Zoo (Knight, Nguyen, Falkner, Bowden and Roughan; CC BY 4.0)",
}
_REDUCED = (
    "This is a reduced copy, without parallel links and without nodes that lack coordinates, so "
    "results may not hold for the real network. The Topology Zoo's original file opens whole."
)


def sample_names() -> list[str]:
    """List the samples.

    Returns:
        The names that `sample` takes, with the app's opening sample first.
    """
    names = (path.stem for path in (APP_FOLDER / "sample_graphs").glob("*.json"))
    return sorted(names, key=lambda name: (name != OPENING, name))


def sample(name: str) -> Instance:
    """A small graph that teaches one thing.

    Args:
        name: One of `sample_names()`.

    Returns:
        An Instance, whose `description` says what it teaches.

    Raises:
        InputError: If there is no such sample.
    """
    if not isinstance(name, str) or name not in sample_names():
        known = ", ".join(sample_names())
        raise InputError(f"There is no sample {quoted(name)}. The samples are: {known}.")
    return _read_sample(name)


@cache
def _read_sample(name: str) -> Instance:
    return read(APP_FOLDER / "sample_graphs" / f"{name}.json")


@cache
def network_names() -> tuple[str, ...]:
    """List the real networks.

    Returns:
        The keys that `network` takes, such as 'sndlib/germany50'.
    """
    found = (
        f"{group}/{path.name.removesuffix('.json')}"
        for group in COLLECTIONS
        for path in (files("topohub") / "data" / group).iterdir()
        if path.name.endswith(".json")
    )
    return tuple(sorted(found, key=str.lower))


def network_title(key: str) -> str:
    """The name that `network` gives it."""
    group, _, name = key.partition("/")
    return f"{name} (reduced copy)" if group == "topozoo" else name


def with_safe_twins(instance: Instance) -> Instance:
    """By a made-up rule, which its description states."""
    rule = "The safe edges are made up: each link has a safe twin, at three times its cost."
    return add_safe_twins(instance, 3).replace(
        notices=[notice for notice in instance.notices if "unsafe" not in notice],
        name=instance.name + WITH_TWINS,
        description=f"{rule} {instance.description}".strip(),
    )


def network(key: str) -> Instance:
    """A real network, with lengths as costs (in kilometres, if on a map) and every link unsafe.

    Args:
        key: One of `network_names()`. With `-twins` after it, each link also has a safe twin at
            three times its cost, and q is 2.

    Returns:
        An Instance. Those of the Topology Zoo are reduced copies: see their `description`.

    Raises:
        InputError: If there is no such network.
    """
    if isinstance(key, str) and key.endswith(TWINS) and key.removesuffix(TWINS) in network_names():
        return with_safe_twins(network(key.removesuffix(TWINS))).replace(q=2)
    if not isinstance(key, str) or key not in network_names():
        raise InputError(f"There is no network {quoted(key)}. Try 'sndlib/germany50'.")
    group, name = key.split("/")
    instance = read_bytes((files("topohub") / "data" / group / f"{name}.json").read_bytes())
    credit = f"From {COLLECTIONS[group]}, through TopoHub (Jurkiewicz)."
    if not instance.geographic:  # topohub took a grid for degrees, so its `dist` is no length
        ends = instance.positions[instance.tail], instance.positions[instance.head]
        plane = "Its coordinates are not degrees, so each link costs the plane distance it spans."
        instance = instance.replace(
            cost=distance(*ends, False),
            columns={key: values for key, values in instance.columns.items() if key != "dist"},
            notices=tuple(plane if "'dist'" in notice else notice for notice in instance.notices),
        )
        credit += f" {plane}"
    if group == "topozoo":
        credit += f" {_REDUCED}"
        notice = f"This {name} is a reduced copy. The Topology Zoo's original file opens whole."
        instance = instance.replace(notices=(notice, *instance.notices))
    return instance.replace(name=network_title(key), description=credit)
