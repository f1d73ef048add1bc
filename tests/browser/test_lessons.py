"""The tour, and a lesson from its capture to its handout."""

from driver import Server
from playwright.sync_api import expect

from fgc_core import lessons, samples

SMALLEST_TEXT = """main => Math.min(...[...main.querySelectorAll("p, dt, dd, li, button, td")]
  .filter((element) => element.offsetParent && element.innerText.trim())
  .map((element) => parseFloat(getComputedStyle(element).fontSize)))"""


def test_a_clicker_takes_the_tour_from_end_to_end(visitor):
    app, steps = visitor().visit("learn?present=1"), lessons.tour().steps
    expect(app.page.get_by_test_id("stSidebar")).to_be_hidden()
    for number, step in enumerate(steps, 1):
        while not app.main.get_by_text(f"{number} of {len(steps)}").count():
            app.keys("PageDown")
        expect(app.main.locator(".fgc-lead").first).to_have_text(step.title)
        assert app.main.evaluate(SMALLEST_TEXT) >= 24
    app.press("Explore this graph")
    assert "/explore" in app.page.url
    app.keys("Escape")
    app.shows(steps[-1].title)
    app.keys("Escape")
    expect(app.page.get_by_test_id("stSidebar")).to_be_visible()


def test_a_released_link_and_the_gallery(app):
    app.visit("learn?step=3")
    topic = next(step for step in lessons.tour().steps if step.name == lessons.TOPICS[2])
    expect(app.main.locator(".fgc-lead").first).to_have_text(topic.title)
    app.choose("Gallery")
    expect(app.main.locator("img:visible")).to_have_count(len(samples.sample_names()))
    app.page.locator(".st-key-open_prism button").click()
    expect(app.figure("LP bound")).to_have_text("9")


def test_a_lesson_is_written_kept_served_and_printed(app, visitor, tmp_path):
    app.choose("Design")
    app.capture("The design", "It costs *little*: $c(F) = 25$.")
    app.choose("Violated constraints")
    app.press("Next")
    numbers, side = app.main.locator(".fgc-numbers").inner_text(), app.scene()["nodes"]
    app.capture("Find it", exercise=True)
    app.go("Tour and lessons")
    app.choose("My lesson")
    app.press("Move up step 2")
    app.main.get_by_label("Caption").fill("Still typing")
    expect(app.main.locator(".fgc-caption")).to_have_text("Still typing")
    app.settle().reload().shows("1. Find it")
    expect(app.main.get_by_label("Caption")).to_have_value("Still typing")
    app.press("Save the lesson")
    (tmp_path / "lesson.json").write_bytes(app.download("Save the lesson (JSON)"))
    (tmp_path / "slides.html").write_bytes(app.download("Slides and handout"))

    reader = visitor(offline=True)
    reader.page.goto((tmp_path / "slides.html").as_uri())
    with Server(str(tmp_path / "lesson.json")) as room:
        for screen in (visitor(room.url).visit(), reader):
            screen.shows("Find it")
            assert not any(node["inside"] for node in screen.scene()["nodes"])
            screen.page.keyboard.press("Space")
            expect(screen.page.locator(".fgc-numbers")).to_have_text(numbers)
            expect(screen.canvas.locator(".fgc-legend")).to_contain_text("side R")
            assert screen.scene()["nodes"] == side
            screen.page.keyboard.press("ArrowRight")
            expect(screen.page.locator(".fgc-caption em")).to_have_text("little")
            expect(screen.page.locator(".fgc-caption math")).to_be_visible()

    for with_answers in (False, True):
        reader.page.get_by_label("with the answers").set_checked(with_answers)
        assert reader.page.pdf().startswith(b"%PDF")
        expect(reader.page.locator("#handout section")).to_have_count(2)
        expect(reader.page.locator("#handout .fgc-numbers")).to_have_count(int(with_answers))
