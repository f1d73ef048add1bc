"""The tour, and a lesson from its capture to its handout."""

from driver import Server
from playwright.sync_api import expect

from fgc_core import lessons, samples
from fgc_core.lessons import playing

FITS_AT = """words => words.scrollHeight <= words.clientHeight + 1
  && words.firstChild.style.zoom > 0.75 && document.querySelector(".fgc-count").textContent"""
GO_TO = """key => new Promise((done) => {
  addEventListener("hashchange", () => done(), { once: true });
  location.hash = key;
})"""


def test_a_clicker_takes_the_tour_from_end_to_end_on_a_small_projector(visitor, tmp_path):
    reader, tour = visitor(size=(1024, 768), reduced_motion="reduce"), lessons.tour()
    (tmp_path / "tour.html").write_text(playing.to_html(tour), "utf-8")
    reader.page.goto((tmp_path / "tour.html").as_uri())
    for at in playing.sequence(tour):
        if at.number in tour.route:
            shown = reader.page.locator(".fgc-words").evaluate(FITS_AT)
            assert shown == f"{tour.route.index(at.number) + 1} of {len(tour.route)}", at
            reader.page.keyboard.press("PageDown")
    for at in playing.sequence(tour):
        if at.number not in tour.route:
            reader.page.evaluate(GO_TO, playing.key_of(at))
            assert str(reader.page.locator(".fgc-words").evaluate(FITS_AT)).startswith("Side"), at
    reader.page.get_by_role("button", name="Return to the route").click()
    reader.page.get_by_role("button", name="Side trip: what is still open").click()
    reader.shows("Side trip: 1 of 3")


def test_a_lecturer_ticks_the_steps_to_copy_and_drags_them_into_order(visitor):
    app = visitor().visit("learn")
    app.press("Copy to my lesson")
    app.press("None")
    for title in ("Some links fail", "Three LPs", "The loop"):
        app.dialog.get_by_label(title).click()
        app.settle()
    app.press("Copy 3 steps")
    rows = app.main.locator("tr:has(.fgc-grip)")
    expect(rows).to_contain_text(["1. Some links fail", "2. Three LPs", "3. The loop"])
    rows.first.locator(".fgc-grip").drag_to(rows.last)
    expect(rows).to_contain_text(["1. Three LPs", "2. The loop", "3. Some links fail"])
    app.press("Undo")
    expect(rows.first).to_contain_text("1. Some links fail")


def test_presenting_ends_on_a_game_and_the_browsers_back_goes_back_a_step(visitor):
    steps = lessons.tour().steps
    app = visitor().visit(f"learn?present=1&number={len(steps) - 1}&moment=2")
    expect(app.page.get_by_test_id("stSidebar")).to_be_hidden()
    app.keys("PageDown")
    app.back().shows(steps[-2].title)
    app.keys("PageDown", "PageDown")
    app.press("Play the games")
    app.shows("you can break it")
    app.keys("Escape")
    app.shows(steps[-1].title)
    app.keys("Escape")
    expect(app.page.get_by_test_id("stSidebar")).to_be_visible()


def test_a_released_link_and_the_gallery(app):
    app.visit("learn?step=3")
    topic = next(step for step in lessons.tour().steps if step.name == lessons.TOPICS[2])
    expect(app.main.locator(".fgc-lead").first).to_have_text(topic.title)
    app.visit("learn?part=gallery")
    expect(app.dialog.locator("img:visible")).to_have_count(len(samples.sample_names()))
    app.press("Half edges in a prism")
    app.shows("Cheapest design: 10. Proved.")


def test_a_lesson_is_written_kept_served_and_printed(app, visitor, tmp_path):
    app.choose("Design")
    app.choose("Edges to buy")
    app.capture("The design", "It costs *little*: $c(F) = 25$.")
    app.choose("Cuts and violated constraints")
    app.press("Next")
    numbers, side = app.main.locator(".fgc-numbers").inner_text(), app.scene()["nodes"]
    app.capture("Find it", exercise=True)
    app.go("Learn")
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
            expect(screen.canvas.locator(".fgc-legend")).to_contain_text("the cut's side")
            assert screen.scene()["nodes"] == side
            screen.page.keyboard.press("ArrowRight")
            expect(screen.page.locator(".fgc-caption em")).to_have_text("little")
            expect(screen.page.locator(".fgc-caption math")).to_be_visible()

    for with_answers in (False, True):
        reader.page.get_by_label("with the answers").set_checked(with_answers)
        assert reader.page.pdf().startswith(b"%PDF")
        expect(reader.page.locator("#handout section")).to_have_count(2)
        assert bool(reader.page.locator("#handout .fgc-numbers").count()) == with_answers
