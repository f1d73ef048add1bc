"""The lesson file, its captions and its handout."""

import json
import re

import pytest
from graphs import FIXTURES

from fgc_core import InputError, lessons
from fgc_core.jobs.jobs import Jobs
from fgc_core.lessons import captions, file, playing

FROZEN = (FIXTURES / "lesson-version-1.json").read_bytes()
FROZEN_2 = (FIXTURES / "lesson-version-2.json").read_bytes()
FROZEN_3 = (FIXTURES / "lesson-version-3.json").read_bytes()


def frames(lesson):
    return [playing.frame_at(lesson, at, Jobs(None)) for at in playing.sequence(lesson)]


def test_a_lesson_reads_back_equal():
    assert file.loads(file.dumps(lessons.tour())) == lessons.tour()


def test_version_1_still_opens_whole_and_shows_what_it_holds():
    lesson = file.loads(FROZEN)
    assert file.loads(file.dumps(lesson)) == lesson
    for step, old in zip(lesson.steps, json.loads(FROZEN)["steps"], strict=True):
        assert (step.caption, len(step.slides)) == (old["caption"], len(old["moments"]))
    answer, draw, *_ = frames(lesson)[1:]
    look = answer.pictures[0].look
    assert (look.x.tolist(), look.side, list(look.marks)) == ([0.25, 1, 1, 1], (0,), [1, 2, 3])
    assert "= 1/4 &lt; 1" in answer.panel
    chosen = json.loads(FROZEN)["steps"][1]["moments"][0]["chosen"]
    assert sorted(draw.pictures[0].look.lit) == chosen


def test_version_2_still_opens_whole_and_shows_what_it_holds():
    lesson = file.loads(FROZEN_2)
    assert json.loads(file.dumps(lesson)) == json.loads(FROZEN_2) | {"version": file.VERSION}
    assert all(frame.panel for frame in frames(lesson))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (b'"screen":"violated"', b'"screen":"film"', "'screen' holds 'film'"),
        (b'"side":[4,6]', b'"side":[4,60]', "'side' holds '60'"),
        (b'"x":[0.6', b'"x":[1,0.6', "'x'.*15 numbers"),
        (b'"number":1,', b'"number":"one",', "Step 2.*Expected `int`.*number"),
    ],
)
def test_a_damaged_slide_names_the_place_and_the_value(old, new, words):
    with pytest.raises(InputError, match=words):
        file.loads(FROZEN_2.replace(old, new))


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        (["version"], 4, "version is '4'"),
        (["steps"], {}, "'steps' holds '{}'. Give a list"),
        (["steps", 0, "graph"], 9, "Step 1: 'graph' holds '9'"),
        (["steps", 0, "show"], "film", "'show' holds 'film'. Give one of"),
        (["steps", 0, "caption"], 7, "'caption' holds '7'. Give text"),
        (["steps", 0, "moments", 0, "x"], [1], "Step 1, moment 1: 'x'.*4 numbers"),
        (["steps", 0, "moments", 0, "x", 0], 1.5, "'x' holds '1.5'"),
        (["steps", 0, "moments", 0, "side"], [0, 1], "not none or all"),
        (["steps", 0, "moments", 0, "side"], [], "edges that cross"),
        (["steps", 0, "moments", 0, "J"], [4], "'J' holds '4'"),
        (["steps", 0, "moments", 0, "p"], 0, "'p' holds '0'"),
        (["graphs", 0, "edges", 0, "cost"], -1, "Graph 0 of the lesson.*negative"),
    ],
)
def test_a_damaged_lesson_names_the_place_and_the_value(path, value, words):
    tree = holder = json.loads(FROZEN)
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = value
    with pytest.raises(InputError, match=words):
        file.loads(json.dumps(tree))


def test_version_3_opens_whole_with_its_side_trips_and_its_proof():
    lesson = file.loads(FROZEN_3)
    assert json.loads(file.dumps(lesson)) == json.loads(FROZEN_3)
    assert (lesson.route, lesson.trips_from(1)) == ([1, 4], [[2], [3]])
    assert lesson.steps[1].proof and frames(lesson)[0].pictures[0].look.label_with == "both"


def test_a_lesson_cut_short_is_refused():
    with pytest.raises(InputError, match="cut short"):
        file.loads(FROZEN[:-30])


@pytest.mark.parametrize(
    "words",
    [
        "<img src=a> <script>b</script>",
        "![a](http://a.example) [b](http://b.example) <http://c.example>",
        r"$\href{http://a.example}{b} \style{background:url(a)}{c} \text{<img src=a>}$",
        r"$\frac{1}{$ and $\left($",
    ],
)
def test_a_caption_holds_no_tag_link_or_request_of_its_own(words):
    written = captions.rendered(words)
    assert all(re.fullmatch("div|p|code|m[a-z]+", name) for name in re.findall(r"<(\w+)", written))
    assert not re.search(r"<[^>]*(href|src|style)=", written)


def test_a_caption_has_emphasis_formulas_and_terms_and_leaves_money_alone():
    written = captions.rendered(r"**$x_e \le 1$** on a [cut], for $5 or $6 [sic]")
    assert "<strong><math" in written and "<mo>≤</mo>" in written and "<dfn" in written
    assert "for $5 or $6 [sic]" in written


def test_the_handout_names_nothing_outside_itself():
    page = playing.to_html(lessons.tour())
    assert "http" not in page and page.count("</script>") == 1


def test_a_proof_as_a_lecturer_types_it():
    assert len(captions.lines("1. Let $K = C \\setminus J$.\n2. So it holds. $\\qed$")) == 2
    assert "∖" in captions.rendered(r"$C \setminus J$") and "∎" in captions.rendered(r"$\qed$")
    assert "cannot be read" in captions.rendered(r"$\nosuch x$")


@pytest.mark.parametrize(
    ("frozen", "key", "misspelt"),
    [
        (FROZEN_2, '"steps"', '"step"'),
        (FROZEN_2, '"slides"', '"slide"'),
        (FROZEN_2, '"facts"', '"fact"'),
        (FROZEN_2, '"violated":', '"violate":'),
        (FROZEN_2, '"J"', '"j"'),
        (FROZEN_2, "side=", "sides="),
        (FROZEN, '"caption"', '"captoin"'),
        (FROZEN, '"chosen"', '"choosen"'),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_misspelt_key_is_refused_by_name(frozen, key, misspelt):
    wrong, right = misspelt.strip('":='), key.strip('":=')
    with pytest.raises(InputError, match=f"unknown key '{wrong}'.*{right}"):
        file.loads(frozen.decode().replace(key, misspelt))


@pytest.mark.parametrize(
    ("latex", "letters"),
    [(r"\mathscr{U}", "𝒰"), (r"\mathscr F", "ℱ"), (r"\mathbf{x1}", "𝐱𝟏"), (r"\mathbf{x}", "𝐱")],
)
def test_script_and_bold_letters_are_their_own_upright_characters(latex, letters):
    written = captions.rendered(f"${latex}$")
    assert "".join(re.findall(r'mathvariant="normal">(.)<', written)) == letters


def test_aligned_lines_are_a_table_and_a_list_is_a_list():
    written = captions.rendered(r"$$\begin{aligned} a &= b \\ &\le c \end{aligned}$$")
    assert written.count("<mtr>") == 2 and "&amp;" not in written and "columnalign" in written
    written = captions.rendered("Take:\n- a [cut]\n- $x$\n\n1. one\n2. two")
    assert written.count("<li>") == 4 and "<ul>" in written and '<ol start="2">' in written
