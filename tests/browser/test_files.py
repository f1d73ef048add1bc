"""Awkward files and awkward names on the page."""

from playwright.sync_api import expect

from fgc_core import Instance
from fgc_core.formats.graphs import native
from fgc_core.formats.reading import read_bytes

NAMES = ["<b>x</b>", "![](x)", "$x$", "</script>", "=1+1"]


def test_an_ambiguous_table_is_settled_above_its_rows(app):
    app.enter("Unsafe failures q", 1)
    rows = b"no;one;other;km;use\n1;a;b;1.200;active\n2;b;c;1.300;new\n3;c;a;2.000;new\n"
    app.offer("links.csv", rows)
    app.shows("It is unclear which")
    app.dialog.get_by_label("Role of one").select_option("source")
    app.dialog.get_by_label("Role of other").select_option("target")
    app.press("Yes, let me say which")
    app.dialog.get_by_label("“new” means").select_option("open")
    app.press("Cost: km")
    app.press("It is 1200")  # each choice reads the same upload again
    expect(app.dialog.get_by_label("Role of km")).to_have_value("cost")
    expect(app.dialog.locator(".fgc-thumbnail img").first).to_be_visible()
    app.confirm()
    app.shows("Cheapest design: 3300 km")


def test_a_second_upload_gives_the_nodes(app):
    app.offer("edges.csv", b"Source,Target,Weight\n1,2,4\n")
    app.dialog.get_by_text("Add a file of nodes").click()
    table = b"Id,Label,Across,Up\n1,Elm,0,0\n2,Fir,3,4\n"
    nodes = {"name": "nodes.csv", "mimeType": "text/csv", "buffer": table}
    app.page.locator("input[type=file]").nth(1).set_input_files(nodes)
    app.shows("No positions were read")
    app.dialog.get_by_label("Role of Across").select_option("node_x")
    app.shows("Only one of")
    app.dialog.get_by_label("Role of Up").select_option("node_y")
    app.shows("Positions were read from the table of nodes")
    app.confirm()
    assert [(node["name"], node["y"]) for node in app.scene()["nodes"]] == [("Elm", 0), ("Fir", 4)]


def test_pasted_text(app):
    app.press("Open a graph")
    app.choose("Paste")
    app.dialog.locator("textarea").fill("A B 1 safe")
    app.shows("2 nodes, 1 edge")
    app.dialog.locator("textarea").fill("A B 3 safe\nB C 4 safe")
    app.confirm()
    app.shows("Cheapest design: 7.")
    assert app.query()["q"] == "2"


def test_a_paste_too_large_for_the_connection_is_refused(visitor):
    app = visitor(permissions=["clipboard-read", "clipboard-write"]).visit()
    app.press("Open a graph")
    app.choose("Paste")
    app.dialog.locator("textarea").click()
    app.paste("a,b,1\n" * 1_000_000)
    app.shows("Save it as a file")
    expect(app.dialog.locator("textarea")).to_be_empty()


def test_names_stay_text_everywhere(app, visitor, tmp_path):
    ring = [(u, v, 1, True) for u, v in zip(NAMES, NAMES[1:] + NAMES[:1], strict=True)]
    instance = Instance.from_edges(ring, name=NAMES[1], description=" ".join(NAMES))
    app.offer("bad.csv", f"source,target,cost\n{NAMES[0]},{NAMES[1]},{NAMES[2]}\n".encode())
    expect(app.page.get_by_role("alert")).to_contain_text(f"('{NAMES[0]}' to '{NAMES[1]}')")
    app.page.keyboard.press("Escape")
    app.upload("names.json", native.dumps(instance).encode())
    expect(app.main.get_by_text(" ".join(NAMES))).to_be_visible()
    app.choose("LP values")
    for name in NAMES:
        app.page.mouse.move(*app.node(name))
        expect(app.page.locator(".fgc-tip")).to_have_text(name)
    app.click(app.edge(0))
    expect(app.main.get_by_text(f"Why {NAMES[0]}–{NAMES[1]}?")).to_be_visible()
    app.choose("Design")
    design = app.download("Download the edges to buy")
    assert set(read_bytes(design).nodes) == set(NAMES)
    assert b"'=1+1" in design
    app.capture(NAMES[3], " ".join(NAMES[:2]))
    app.visit("learn?part=mine").press("Save the lesson")
    (tmp_path / "steps.html").write_bytes(app.download("Slides and handout"))
    reader = visitor()
    reader.page.goto((tmp_path / "steps.html").as_uri())
    assert [node["name"] for node in reader.scene()["nodes"]] == NAMES
    for page in (app.main, reader.page):
        assert page.locator("img").count() == page.locator("b", has_text="x").count() == 0
