"""The variables that a solver lists, each with its value."""

import json
import re
from contextlib import suppress
from html import unescape
from typing import NamedTuple

_NUMBER = r"[-+]?(?:(?<![,\d])\d+,\d+|\d+(?:[./]\d+|\.)?|\.\d+)(?:[eE][-+]?\d+)?"
_NAME = r"""["']?(?P<name>[^\s\[(=:,;"']*(?:\[.*\]|\(.*\))(?:_\w+)?|[^\s=:,;"']+)["']?"""
_VALUE = rf"""["']?(?P<value>{_NUMBER})["']?"""
_FORMS = [
    re.compile(form)
    for form in (
        # Gurobi, CPLEX, HiGHS, SCIP and PuLP
        rf"{_NAME}(?:\.[xX]|\.varValue)?[\s=:,;]+{_VALUE}(?:\s*\(obj.*|[,;])?",
        # HiGHS's table: index, status, two bounds, value, more, name
        rf"\d+\s+(?:[A-Z]{{2}}\s+)?(?:(?:{_NUMBER}|-?inf)\s+){{2}}{_VALUE}\s+(?:\S+\s+)*?{_NAME}",
        rf"(?:\*\*\s*)?\d+\s+(?=[^\W\d]){_NAME}\s+(?:[*A-Z]+\s+)?{_VALUE}\s.+",  # CBC and GLPK
        rf"<gurobi\.Var {_NAME} \(value {_VALUE}\)>",
        r"""<variable\s(?=.*\bname="(?P<name>[^"]*)")(?=.*\bvalue="(?P<value>[^"]*)").*""",  # CPLEX
    )
]
_END = re.compile(r"(?im)^(?:# (?:Rows|Dual solution|Basis)\b|Rows\s*$)")  # HiGHS's other sections
_SOLVED = re.compile(r"(?im)^\W*(\w+ - )?(objective( value)?[ :=]+-?\d|(solution|model) status)")
_INDEXED = re.compile(r"(?i)[a-z][\w#]*?(\[.*]|\(.*\)|[_#][^\W_]+[_#][^\W_]+|(?P<digit>\d))")
_CHOSEN = re.compile(r"[^\W\d]\w*(\[[^]]*]|_\w+_\w+)|\w+[-–]\w+")  # a name alone, as x[1,2] or 1-2
_LONGEST = 400  # characters in a line


class Variable(NamedTuple):
    line: int
    name: str
    value: str


def variable_in(line: str, number: int = 0) -> Variable | None:
    """The variable on one line of a listing.

    >>> variable_in("x_(1,_2) = 1.0")[1:], variable_in("x#1#2    0.5 \\t(obj:3)")[1:]
    (('x_(1,_2)', '1.0'), ('x#1#2', '0.5'))
    """
    matches = (form.fullmatch(line.strip()) for form in _FORMS if len(line) < _LONGEST)
    match = next(filter(None, matches), None)
    return match and Variable(number, unescape(match["name"]), match["value"])


def listing_of(text: str) -> tuple[list[Variable], dict[int, str]]:
    """The variables, and the other lines by their numbers. JSON is Gurobi's, or a dict."""
    if text.lstrip().startswith("{"):
        with suppress(ValueError, KeyError, TypeError, RecursionError):
            tree = json.loads(text)
            pairs = (
                [(v["VarName"], v["X"]) for v in tree["Vars"]] if "Vars" in tree else tree.items()
            )
            return [Variable(n, str(k), str(v)) for n, (k, v) in enumerate(pairs, 1)], {}
    if re.search(r"(?m)^# Columns -\d", text):  # HiGHS's sparse style ends each line in an index
        text = re.sub(r"(?m)^(\S+ \S+) \d+(?=\r?$)", r"\1", text)
    lines = dict(enumerate(_END.split(text, maxsplit=1)[0].splitlines(), 1))
    found = [v for n, line in lines.items() if (v := variable_in(line, n))]
    named = {n: line.strip() for n, line in lines.items() if line.strip()}
    if not found and all(map(_CHOSEN.fullmatch, named.values())):
        found = [Variable(number, name, "1") for number, name in named.items()]
    for variable in found:
        del lines[variable.line]
    return found, {number: line for number, line in lines.items() if line.strip()}


def is_solution(lines: list[str]) -> bool:
    """Whether a file that starts with these lines is a solver's solution, and so no graph."""
    variables = filter(None, map(variable_in, lines[:200]))
    names = ((_INDEXED.fullmatch(v.name), v.value) for v in variables)
    count = sum(1 for m, value in names if m and (not m["digit"] or re.match(r"[01]\b", value)))
    return 2 * count > len(lines[:200]) or bool(_SOLVED.search("\n".join(lines[:5])))
