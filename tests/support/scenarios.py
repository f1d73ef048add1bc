"""What users do, told through the words and controls that a workspace shows.

Each scenario takes a function that makes a `User`. They need no browser and no pytest, so the same
suite runs on threads, on one thread, and inside the static site.
"""

import base64
import gzip
import json
from html.parser import HTMLParser
from urllib.parse import urlsplit

from fgc_core.jobs.jobs import Jobs, Waiting
from fgc_core.jobs.one_thread import Queue
from fgc_core.workspace import address, arrival, keeping, layout, messages
from fgc_core.workspace.host import Host
from fgc_core.workspace.sidebar import sidebar


class Page(HTMLParser):
    """The words of some HTML, and the message of each control by its label."""

    def __init__(self, html):
        super().__init__()
        self.words, self.controls, self._open = "", {}, []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        message = json.loads(attributes.get("data-send", "null"))
        if message and tag in ("input", "select", "textarea"):
            labels = [start for name, start, _ in self._open if name == "label"]
            label = attributes.get("aria-label") or self.words[labels[-1] :] if labels else None
            self.controls[(attributes.get("aria-label") or label or "").strip()] = message
            if labels and not label:  # a tick box stands before its words
                self._open[-1] = ("label", labels[-1], message)
            message = None
        if tag not in ("input", "img", "br"):
            self._open.append((tag, len(self.words), message))

    def handle_endtag(self, tag):
        _, start, message = self._open.pop()
        if message:
            self.controls[self.words[start:].strip()] = message

    def handle_data(self, data):
        self.words += data


class User:
    def __init__(self, link="explore", one_thread=False, host=None, **hello):
        self.one_thread, self.host = one_thread, host or Host()
        jobs = Jobs(scheduler=Queue()) if one_thread else Jobs(Waiting.TO_THE_END)
        jobs.can_prove = self.host.offers("proofs")
        where = urlsplit(link)
        hello = {"page": where.path, "shown": where.query} | hello
        self.workspace = arrival.welcome(hello, self.host, jobs)
        self.look()

    def look(self):
        """Work the page out, as often as jobs end."""
        workspace = self.workspace
        while True:
            shown, dialog = layout.page(workspace), layout.dialog(workspace)
            job = workspace.jobs.scheduler.next_job if self.one_thread else None
            if job is None:
                break
            workspace.jobs.scheduler.run(job)
        html = [shown.error, shown.tabs, sidebar(workspace, True), layout.progress(workspace)]
        for part in [*shown.main, *shown.aside, *(dialog[1] if dialog else ())]:
            html.append(part.data.get("html", ""))
            if part.key == "player":
                self.frame, self.pool = part.data["frames"][0], part.data["pool"]
                html += [self.frame[key] for key in ("head", "chart", "panel")]
        self.page = Page("".join(map(str, html)))
        assert "did not work" not in self.page.words and "view failed" not in self.page.words

    def send(self, op, **more):
        messages.handle(self.workspace, {"op": op, **more})
        self.look()

    def press(self, label, **more):
        controls = self.page.controls
        fitting = [label] if label in controls else [key for key in controls if label in key]
        assert fitting, f"no control {label!r} among {list(controls)}"
        self.send(**controls[fitting[-1]], **more)

    def enter(self, label, value):
        self.press(label, value=value)

    def step(self, way="next"):
        self.send("frame", key=self.frame[way])

    def click(self, **what):
        self.send(self.frame["pictures"][0]["click"], **what)

    def sees(self, words):
        assert words in self.page.words, self.page.words

    def download(self, label):
        self.press(label)
        _, packed = self.workspace.files.popitem()[1]
        return gzip.decompress(base64.b64decode(packed))

    def upload(self, data, name="graph.csv"):
        self.press("Open a graph")
        self.press("File")
        self.send("upload", slot="file", name=name, data=data)

    @property
    def link(self):
        return f"{self.workspace.page}?{address.of(self.workspace).shown}"

    @property
    def kept(self):
        """What the browser would have on its shelf, as a new page's hello tells it."""
        return {"latest": keeping.after_showing(self.workspace, {})["shelve"][-1]["text"]}


def step_through_the_five_stages(user):
    student, tabs = user(), set()
    while student.frame["next"]:
        student.step()
        tabs.add(student.workspace.tab)
    assert tabs == {"violated", "values", "rounding", "design"}
    student.sees("24.25")
    student.sees("28")


def draw_tag_price_and_undo(user):
    student = user()
    student.press("New graph")
    for name, x in zip("ABC", (0, 100, 50), strict=True):
        student.send("add_node", name=name, x=x, y=x % 100)
    for identity, (u, v) in enumerate(("AB", "BC"), 7):
        student.send("add_edge", source=u, target=v, cost=2, safe=False, id=identity)
    student.sees("Infeasible")
    student.send("set", edges=[7, 8], values={"safe": True})
    student.send("price", edges=[8], text="7,5")
    student.sees("The LP bound is 9.5")
    student.press("Undo")
    student.sees("The LP bound is 4")


def change_a_tag_and_a_cost_on_the_first_stage(user):
    student = user("explore?graph=sample:prism")
    before = student.workspace.instance
    student.click(edge=0)
    student.click(edge=1, cost="12")
    after = student.workspace.instance
    assert (after.safe[0], after.cost[1]) == (not before.safe[0], 12)
    student.click(edge=1, cost="26.500")
    student.sees("could be 26.5 or 26500")


def open_a_table_that_needs_answers(user):
    planner = user("explore?p=1&q=1")
    planner.upload(b"from,to,cost,status\na,b,9,Old\nb,c,8,Old\nc,a,3,New\nc,a,1,Gone\n")
    planner.press("Yes, let me say which")
    for word, state in (("Old", "built"), ("New", "open"), ("Gone", "forbidden")):
        planner.enter(f"“{word}” means", state)
    planner.sees("3 nodes, 4 edges")
    planner.press("Open")
    planner.sees("Cheapest design: 3.")


def paste_a_graph_and_change_q(user):
    student = user()
    student.press("Open a graph")
    student.press("Paste")
    student.enter("Rows from a spreadsheet", "A B 3 safe\nB C 4 safe\nA C 1")
    student.press("Open")
    student.sees("Cheapest design: 7.")
    student.enter("Unsafe failures q", "0")
    student.sees("Cheapest design: 4.")


def hand_in_a_link_and_come_back(user):
    student = user()
    student.click(edge=2)
    student.press("3. LP values")
    lecturer, later = user(student.link), user(**student.kept)
    assert lecturer.workspace.instance == later.workspace.instance == student.workspace.instance
    assert lecturer.frame["panel"] == student.frame["panel"]


def save_the_work_and_a_picture(user):
    student = user()
    student.click(edge=0)
    student.press("Save and share")
    saved = student.download("JSON")
    student.press("Export…")
    assert student.download("SVG").startswith(b"<svg")
    other = user()
    other.upload(saved, "mine.json")
    other.press("Open")
    assert other.workspace.instance == student.workspace.instance


def take_the_tour_to_its_end(user):
    student = user("learn")
    presses = 0
    while student.frame["next"]:
        student.step()
        presses += 1
    assert presses > 10 and student.workspace.tab == "lesson"


def win_as_the_designer_without_being_told(user):
    student = user("learn?part=designer&graph=sample:seven-towns")
    assert "28" not in student.page.words
    solver = user("explore?view=design")
    best = solver.workspace.explorer.view(solver.workspace.document, "design")[1].facts.chosen
    spare = next(e for e in range(student.workspace.instance.num_edges) if e not in best)
    for e in (*best, spare):
        student.click(edge=e)
    student.sees("a cheaper design exists")
    student.click(edge=spare)
    assert "cheaper design exists" not in student.page.words
    student.press("Let the adversary attack it")
    assert student.workspace.tab == "adversary"


def write_a_lesson_and_open_it_elsewhere(user):
    lecturer = user("explore?view=values")
    assert "Add to lesson" not in lecturer.page.words
    lecturer.press("Export…")
    lecturer.press("Add to lesson")
    lecturer.enter("Title", "Fractions")
    lecturer.press("Add")
    lecturer.press("Learn")
    lecturer.press("My lesson")
    lecturer.press("Save the lesson…")
    student = user()
    student.upload(lecturer.download("Save the lesson (JSON)"), "lesson.json")
    student.sees("Fractions")
    student.sees("24.25")


SCENARIOS = (
    step_through_the_five_stages,
    draw_tag_price_and_undo,
    change_a_tag_and_a_cost_on_the_first_stage,
    open_a_table_that_needs_answers,
    paste_a_graph_and_change_q,
    hand_in_a_link_and_come_back,
    save_the_work_and_a_picture,
    take_the_tour_to_its_end,
    win_as_the_designer_without_being_told,
    write_a_lesson_and_open_it_elsewhere,
)
