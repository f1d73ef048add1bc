"""A refusal or a notice that a reading option would settle, held as data.

Python, the command line and the app each word an option in their own way. None reads a message.
"""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, Self

from fgc_core.formats.options import READ_OPTIONS, flag, label
from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted

_VALUE_LABELS = {True: "yes", False: "no", ".": "point (1.5)", ",": "comma (1,5)"}


class Answer(NamedTuple):
    """One way to settle a question: set `option` to `value`, or else to one of `choices`."""

    option: str
    value: Any = None  # None leaves the value to the user
    meaning: str = ""  # ends the sentence, as in "if they are one node"
    choices: tuple[Any, ...] = ()  # those that depend on the file, such as its columns
    together_with: str = ""  # a second option that must be set too
    button: str = ""  # what choosing `value` means, in words that name no option

    @property
    def values(self) -> tuple[Any, ...]:
        """The values that this answer allows."""
        if self.value is not None:
            return (self.value,)
        if READ_OPTIONS[self.option].kind == "words":
            return tuple([word] for word in self.choices)
        return self.choices or READ_OPTIONS[self.option].choices

    def label(self, value: Any) -> str:
        """The words on a button that gives this answer, with one of its values."""
        if self.button:
            return self.button
        return f"{label(self.option)}: {value_label(value)}"


Style = Callable[[str, Any], str]  # words "set this option", and "to this value" unless it is None


def as_keyword(option: str, value: Any) -> str:
    """For Python."""
    if value is None:
        return f"set the option '{option}'"
    shown = value if isinstance(value, bool | list) else quoted(value, 120)
    return f"set the option '{option}' to {shown}"


def as_flag(option: str, value: Any) -> str:
    """For the command line."""
    if value is None:
        return f"set {flag(option)}"
    if isinstance(value, bool):
        return f"use {flag(option if value else f'no_{option}')}"
    values = (value or [""]) if isinstance(value, list) else [value]
    return "use " + " ".join(f"{flag(option)} {quoted(each, 120)}" for each in values)


def as_label(option: str, value: Any) -> str:
    """For the app."""
    if value is None:
        return f"set “{label(option)}”"
    return f"set “{label(option)}” to {value_label(value)}"


def value_label(value: Any) -> str:
    """An option's value as the app shows it."""
    if isinstance(value, list):
        return ", ".join(value) or "nothing"
    return _VALUE_LABELS.get(value, str(value))


def _sentences(evidence: str, answers: Iterable[Answer], style: Style) -> str:
    clauses = []
    for answer in answers:
        clause = style(answer.option, answer.value)
        if answer.together_with:
            clause += " and " + style(answer.together_with, None).removeprefix("set ")
        clauses.append(f"{clause} {answer.meaning}".rstrip())
    remedy = ", or ".join(clauses)
    return f"{evidence} {remedy[:1].upper()}{remedy[1:]}." if remedy else evidence


class Advice(str):
    """A notice that names options. As text, it is worded for Python."""

    evidence: str
    answers: tuple[Answer, ...]

    def __new__(cls, evidence: str, *answers: Answer) -> Self:
        advice = super().__new__(cls, _sentences(evidence, answers, as_keyword))
        advice.evidence, advice.answers = evidence, answers
        return advice


class Question(InputError):
    """A refusal that an option settles.

    `evidence` is what the reader saw, `option` the keyword to set, and `choices` its values.
    `answers` holds every way to settle it, of which some may set another option.

    >>> question = Question("Elm and ELM differ by case.", Answer("match_case", False, "if one"))
    >>> print(question, worded(question, as_flag), sep="\\n")
    Elm and ELM differ by case. Set the option 'match_case' to False if one.
    Elm and ELM differ by case. Use --no-match-case if one.
    """

    def __init__(self, evidence: str, *answers: Answer) -> None:
        super().__init__(_sentences(evidence, answers, as_keyword))
        self.evidence, self.answers = evidence, answers

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.evidence, *self.answers)

    @property
    def option(self) -> str:
        return self.answers[0].option

    @property
    def choices(self) -> list[Any]:
        own = (answer for answer in self.answers if answer.option == self.option)
        return [value for answer in own for value in answer.values]

    def offers(self) -> list[tuple[str, dict[str, Any]]]:
        """The answers as buttons: each one's label, and the options that it sets."""
        return [(a.label(value), {a.option: value}) for a in self.answers for value in a.values]


def worded(message: str | Exception, style: Style) -> str:
    """A refusal or a notice, with any options in it named in this style."""
    if isinstance(message, Question | Advice):
        return _sentences(message.evidence, message.answers, style)
    return str(message)


def prefixed(start: str, error: InputError) -> InputError:
    """The error with some words before it, such as its place. A question stays a question."""
    if isinstance(error, Question):
        return Question(f"{start} {error.evidence}", *error.answers)
    return InputError(f"{start} {error}")
