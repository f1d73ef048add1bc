"""Which edges of a draft are built already, and which cannot be used.

No list of words covers every file. So a column is read unasked only if its words are our own. Any
other that may hold states is asked about: `state`, `built` and `forbidden` then settle it.
"""

from collections.abc import Sequence
from difflib import get_close_matches

import numpy as np

from fgc_core.formats import headings
from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.numbers import is_number
from fgc_core.formats.cells.words import STATE_WORDS, truth
from fgc_core.formats.columns import X_NAMES, find_column, normal
from fgc_core.formats.options import Options
from fgc_core.formats.questions import Advice, Answer, Question
from fgc_core.model.arrays import Ints
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, FORBIDDEN, OPEN, STATES
from fgc_core.model.wording import counted, listed, quoted

# A switch or a wire is open too, so that word alone says nothing about a column.
_TELLING_WORDS = STATE_WORDS.keys() - {"open"}
_HEADING_WORDS = {"state", "status", *(words.split()[-1] for words in _TELLING_WORDS)}
_MOST_WORDS = 12  # a column with more different cells is taken for free text


def edge_states(draft: Draft, options: Options) -> Ints:
    """Each edge's state. The columns that gave them are taken out of the draft."""
    state = np.zeros(len(draft.source), np.int64)
    if name := _state_column(draft, options):
        meanings = _meanings(draft, name, options)
        cells = draft.take(name, "state")
        state[:] = [meanings[str(cells.get(e, ""))] for e in range(len(state))]
    if options.state is None or normal(options.state) != "none":
        _read_flags(draft, state, "built", BUILT)
        _read_flags(draft, state, "forbidden", FORBIDDEN)
    others = _possible_columns(draft, options)
    if others and options.state is None:
        raise _question(draft, others)
    if others and name:
        instead = Answer("state", None, "to use one instead", tuple(others))
        draft.notices.append(Advice(f"Not used for the states: {listed(others)}.", instead))
    return state


def report_states(draft: Draft, options: Options, state: Ints) -> None:
    """Say what a column of states gave. `state` is of the edges, since a row may not be one."""
    name = _column_read(draft)
    if name is not None and (normal(name) != "state" or options.state):
        built, forbidden = (int((state == code).sum()) for code in (BUILT, FORBIDDEN))
        draft.notices.append(
            f"Built already, by {quoted(name)}, and so free: {counted(built, 'link')}. "
            f"Forbidden: {forbidden:,}."
        )


def _column_read(draft: Draft) -> str | None:
    return next((name for name, role in draft.roles.items() if role == "state"), None)


def _state_column(draft: Draft, options: Options) -> str | None:
    """The column that the options name or fit, or else one that is plainly ours."""
    names = list(draft.columns)
    if options.state is not None:
        return find_column(names, options.state, ())
    if given := [*(options.built or ()), *(options.forbidden or ())]:
        holding = [
            name
            for name in names
            if any(_is_among(word, given) for word in draft.distinct_cells(name))
        ]
        if len(holding) != 1:
            raise Question(
                f"It is unclear which column holds {listed(given)}.",
                Answer("state", choices=tuple(holding or names)),
            )
        return holding[0]
    for heading in ("state", "status"):
        name = find_column(names, None, (heading,), "state")
        if name is None:
            continue
        words = set(map(normal, draft.distinct_cells(name))) - {""}
        is_ours = heading == "state" and not words.isdisjoint(STATES)
        tells_built = {BUILT, OPEN} <= set(map(STATE_WORDS.get, words - {"open"}))
        if is_ours or (tells_built and words <= STATE_WORDS.keys()):
            return name
    return None


def _meanings(draft: Draft, name: str, options: Options) -> dict[str, int]:
    """The state that each of the column's different cells stands for."""
    words = draft.distinct_cells(name)
    if options.built is None and options.forbidden is None:
        unknown = [word for word in words if word and normal(word) not in STATE_WORDS]
        if unknown:
            cells = draft.columns[name]
            first = next(e for e in cells if str(cells[e]) == unknown[0])
            raise Question(
                f"{draft.where(first)}: the state {quoted(unknown[0])} is unknown. Ours are open, "
                f"built and forbidden, and the column {quoted(name)} holds {_shown(words)}.",
                *_word_answers(words),
            )
        return {word: STATE_WORDS.get(normal(word), OPEN) for word in words}
    built, forbidden = options.built or (), options.forbidden or ()
    meanings = dict.fromkeys(words, OPEN)
    for word in words:
        if _is_among(word, built) and _is_among(word, forbidden):
            raise InputError(f"{quoted(word)} is listed as built and as forbidden. Choose one.")
        if _is_among(word, built):
            meanings[word] = BUILT
        elif _is_among(word, forbidden):
            meanings[word] = FORBIDDEN
    _check_spelling(name, meanings, [*built, *forbidden])
    return meanings


def _is_among(word: str, given: Sequence[str]) -> bool:
    """In any letter case. True, yes and 1 are one word."""
    if truth(word) is not None:
        return truth(word) in map(truth, given)
    return normal(word) in map(normal, given)


def _check_spelling(name: str, meanings: dict[str, int], given: list[str]) -> None:
    """A file need not use every word given. One that looks misspelt is refused."""
    absent = [word for word in given if not _is_among(word, list(meanings))]
    for_sale = [normal(word) for word, state in meanings.items() if state == OPEN]
    none_fits = len(absent) == len(given) and len(meanings) > 1
    for word in absent:
        if none_fits or get_close_matches(normal(word), for_sale, cutoff=0.8):
            raise Question(
                f"No cell of {quoted(name)} says {quoted(word)}. It holds {_shown([*meanings])}.",
                *_word_answers(list(meanings)),
            )


def _read_flags(draft: Draft, state: Ints, heading: str, code: int) -> None:
    """Apply a column of true and false that is headed built or forbidden."""
    name = find_column(list(draft.columns), None, (heading,))
    if name is None:
        return
    if any(word and truth(word) is None for word in draft.distinct_cells(name)):
        draft.ignore(f"the column {quoted(name)}, which holds more than true and false")
        return
    for e, cell in draft.take(name, heading).items():
        if not truth(cell):
            continue
        if state[e] not in (OPEN, code):
            raise InputError(f"{draft.where(e)} is built and forbidden. Choose one.")
        state[e] = code


def _possible_columns(draft: Draft, options: Options) -> list[str]:
    """The columns whose heading or words speak of states."""
    possible = []
    for name in draft.columns_in_question(options):
        words = draft.distinct_cells(name)
        if len({normal(word) for word in words}) < 2 or all(map(_is_quantity, words)):
            continue
        is_named = not _HEADING_WORDS.isdisjoint(headings.words_in(name))
        has_our_word = not _TELLING_WORDS.isdisjoint(map(normal, words[:_MOST_WORDS]))
        is_label = draft.origin == "drawing" or len(words) > _MOST_WORDS
        if (is_named and not any(map(_is_long_number, words))) or (has_our_word and not is_label):
            possible.append(name)
    return possible


def _is_long_number(word: str) -> bool:
    """For a year or a measurement, as against a code of one digit."""
    return word[:1].isdigit() and len(word.removesuffix(".0")) > 1


def _is_quantity(word: str) -> bool:
    return word == "" or (is_number(word) and _is_long_number(word.lstrip("-")))


def ask_about_flags(draft: Draft, options: Options) -> None:
    """Ask about a table's columns of yes and no. Under any heading, one may rule links out.

    Where another column has the states, one may still hold the tags.
    """
    if draft.origin != "table" or normal(options.state or "") == "none":
        return
    flags = [name for name in draft.columns_in_question(options) if _holds_flags(draft, name)]
    if not flags:
        return
    has_tags = "safe" in draft.roles.values()
    as_tags = Answer("safe", flags[0], "if true means safe", button="It says which links are safe")
    has_states = options.state is not None or _column_read(draft) is not None
    if has_states and not has_tags and options.safe is None:
        raise Question(
            f"The column {quoted(flags[0])} holds {_shown(draft.distinct_cells(flags[0]))}, which "
            "may say that some links are safe.",
            as_tags,
            Answer("safe", "none", "if every link is unsafe", button="No, every link is unsafe"),
        )
    if options.state is None:
        question = _question(draft, flags)
        may_be_tags = not has_tags and not has_states
        raise Question(question.evidence, *question.answers, as_tags) if may_be_tags else question


def _holds_flags(draft: Draft, name: str) -> bool:
    """For yes and no in words. Ones and zeros are more often a design, or numbers."""
    words = draft.distinct_cells(name)
    if normal(name).removeprefix("input ") in (*X_NAMES, "directed") or len(words) > _MOST_WORDS:
        return False
    is_in_words = all(word.isalpha() and truth(word) is not None for word in words if word)
    return is_in_words and len({bool(truth(word)) for word in words}) == 2


def _shown(words: Sequence[str]) -> str:
    filled = listed([word for word in words if word])
    return f"{filled}, and blanks" if "" in words else filled


def _word_answers(words: Sequence[str]) -> tuple[Answer, Answer]:
    return (
        Answer("built", None, "to the words for links that exist", tuple(words)),
        Answer("forbidden", None, "to the words for links that cannot be used", tuple(words)),
    )


def _question(draft: Draft, names: list[str]) -> Question:
    name = names[0]
    also = f" So may {listed(names[1:])}." if names[1:] else ""
    meaning = "and say which of its words mean built and which forbidden"
    denial = Answer(
        "state", "none", "if every link is for sale", button="No, every link is for sale"
    )
    if read := _column_read(draft):
        denial = Answer("state", read, "to use that alone", button=f"No, only {quoted(read)} does")
    return Question(
        f"The column {quoted(name)} holds {_shown(draft.distinct_cells(name))}, which may say "
        f"that some links are built already, or cannot be used.{also}",
        Answer("state", name, meaning, button="Yes, let me say which"),
        denial,
    )
