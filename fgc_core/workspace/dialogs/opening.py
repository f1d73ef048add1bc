"""The dialog that opens another graph. The present one stays on the shelf."""

from dataclasses import dataclass
from functools import cache, lru_cache

from markupsafe import Markup

from fgc_core import samples
from fgc_core.document.document import Document
from fgc_core.document.file import with_work
from fgc_core.formats.upload import Upload
from fgc_core.lessons.file import is_lesson
from fgc_core.model import choices, limits
from fgc_core.model.errors import InputError
from fgc_core.model.generators import generate
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted
from fgc_core.panels import upload as upload_panel
from fgc_core.panels.markup import (
    button,
    join,
    menu,
    note,
    number_box,
    row_of,
    say,
    tabs,
    tag,
    text_field,
    tick_box,
)
from fgc_core.screens import moments
from fgc_core.screens.screen import Message
from fgc_core.workspace import keeping, parts
from fgc_core.workspace.dialogs import Dialog, lesson_files, set_field
from fgc_core.workspace.messages import handles
from fgc_core.workspace.parts import Part
from fgc_core.workspace.uploads import PASTED, graph_of, nodes_slot
from fgc_core.workspace.workspace import Workspace

TITLE = "Open a graph"
_SOURCES = {
    "recent": "Recent and samples",
    "network": "Real network",
    "file": "File",
    PASTED: "Paste",
    "generate": "Generate",
}
_generated = lru_cache(4)(generate)


@dataclass(frozen=True)
class Form:
    source: str = moments.one_of(*_SOURCES)
    network: str = "sndlib/germany50"
    has_twins: bool = False
    has_nodes: bool = False
    family: str = moments.one_of(*dict.fromkeys(("geometric", *choices.FAMILIES)))
    nodes: int = moments.number(12, 2, limits.MAX_NODES)
    safe_share: float = moments.number(0.3, 0, 1)
    neighbours: int = moments.number(6, 1, 100)
    seed: int = moments.number(0, 0, limits.MAX_SEED)


def _open(workspace: Workspace, document: Document) -> None:
    workspace.open(document)
    workspace.dialog = ""
    workspace.choices.change(Form, source="recent", has_nodes=False)
    if not document.instance.num_nodes:
        workspace.go("edit")
    elif workspace.page == "explore":
        workspace.go("explore", "problem")


@handles("new_graph")
def _new_graph(workspace: Workspace, _: Message) -> None:
    _open(workspace, Document(Instance.from_edges([], name="My graph")))


@handles("open_sample")
def _open_sample(workspace: Workspace, message: Message) -> None:
    _open(workspace, Document(samples.sample(message["name"])))


@handles("open_chosen")
def _open_chosen(workspace: Workspace, _: Message) -> None:
    if (document := _chosen(workspace)) is not None:
        _open(workspace, document)


@handles("upload")
def _upload(workspace: Workspace, message: Message) -> None:
    """`data` is the file's bytes, or None once the user has removed it."""
    slot, data = message["slot"], message["data"]
    workspace.error = ""
    if slot == lesson_files.SLOT or (slot == "file" and is_lesson(data or b"")):
        if data is not None:
            lesson_files.open_lesson(workspace, data)
    else:
        workspace.uploads.put(slot, data, message["name"])


@handles("pasted")
def _pasted(workspace: Workspace, message: Message) -> None:
    text = message["value"]
    data = text.encode("utf-8-sig", "replace") if text.strip() else None
    workspace.uploads.put(PASTED, data, "Pasted")


@handles("reading")
def _change_reading(workspace: Workspace, message: Message) -> None:
    uploads, slot = workspace.uploads, message["slot"]
    if slot in uploads:
        uploads[slot] = upload_panel.changed(uploads[slot], message)


def _chosen(workspace: Workspace) -> Document | None:
    """What Open would open. Raises InputError for a fault that the preview does not show."""
    form, present = workspace.choices[Form], workspace.instance
    if form.source == "network":
        return Document(samples.network(form.network + (samples.TWINS if form.has_twins else "")))
    if form.source == "generate":
        graph = _generated(form.family, form.nodes, form.seed, form.safe_share, form.neighbours)
        return Document(graph.replace(p=present.p, q=present.q))
    upload = workspace.uploads.get(form.source)
    if upload is None or (read := graph_of(upload, present)) is None:
        return None
    return with_work(read, upload.data)


def _body(workspace: Workspace) -> list[Part]:
    form = workspace.choices[Form]
    offered = {key: title for key, title in _SOURCES.items() if workspace.host.offers(key)}
    sends = {title: set_field(TITLE, "source", key) for key, title in offered.items()}
    shown = [parts.panel("sources", tabs(sends, _SOURCES[form.source]))]
    if form.source == "recent":
        return [*shown, *_recent_and_samples(workspace)]
    if form.source == "network":
        shown.append(parts.panel("network", _network(form)))
    elif form.source == "generate":
        shown.append(parts.panel("generate", _generator(form)))
    else:
        shown += _file_or_paste(workspace, form)
    return [*shown, parts.panel("outcome", _outcome(workspace))]


def _recent_and_samples(workspace: Workspace) -> list[Part]:
    held = list(workspace.documents.values())
    unkept = [keeping.shelf_entry(each) for each in held if not each.token]
    return [
        Part("recent", "recent", {"unkept": unkept, "present": workspace.opened.id}),
        parts.panel("samples", say("Samples", "lead"), _sample_cards()),
    ]


@cache
def _sample_cards() -> Markup:
    def card(name: str) -> Markup:
        instance, send = samples.sample(name), {"op": "open_sample", "name": name}
        words = tag("b", instance.name), tag("small", instance.description)
        return tag("button", upload_panel.thumbnail(instance), *words, type="button", send=send)

    return tag("div", *map(card, samples.sample_names()), css="fgc-cards")


def _network(form: Form) -> Markup:
    titles = {
        key: f"{key.partition('/')[0]}/{samples.network_title(key)}"
        for key in samples.network_names()
    }
    twins = "Add made-up safe edges: a safe twin of each link, at three times its cost"
    return join(
        row_of(menu("Network", set_field(TITLE, "network"), titles, form.network)),
        tick_box(twins, form.has_twins, set_field(TITLE, "has_twins")),
    )


def _generator(form: Form) -> Markup:
    def box(label: str, field: str, disabled: bool = False) -> Markup:
        return number_box(label, getattr(form, field), set_field(TITLE, field), disabled=disabled)

    families = {family: family for family in choices.FAMILIES}
    return row_of(
        menu("Family", set_field(TITLE, "family"), families, form.family),
        box("Nodes", "nodes"),
        box("Safe share", "safe_share"),
        box("Neighbours", "neighbours", disabled=form.family not in ("geometric", "random")),
        box("Seed", "seed"),
    )


def _file_or_paste(workspace: Workspace, form: Form) -> list[Part]:
    slot = form.source
    upload = workspace.uploads.get(slot)
    if slot == PASTED:
        shown = [parts.panel("paste", _paste_box(upload))]
    else:
        shown = [parts.upload(slot, "A spreadsheet, a graph tool's export or a benchmark file")]
    if upload is None:
        return shown
    preview = upload_panel.panel(upload, {"op": "reading", "slot": slot})
    more = tick_box("Add a file of nodes", form.has_nodes, set_field(TITLE, "has_nodes"))
    shown.append(parts.panel("preview", preview, None if upload.nodes else more))
    if form.has_nodes:
        shown.append(parts.upload(nodes_slot(slot), "A table of names and coordinates"))
    return shown


def _paste_box(upload: Upload | None) -> Markup:
    area = tag(
        "textarea",
        upload.data.decode("utf-8-sig") if upload else "",
        rows=4,
        placeholder="A B 3 safe\nB C 1 unsafe",
        data_live=True,
        send={"op": "pasted"},
    )
    return text_field("Rows from a spreadsheet, or any file's text", area)


def _outcome(workspace: Workspace) -> Markup:
    """What would be opened, over the button. A click on that also hands in what was just typed."""
    opener = row_of(button("Open", {"op": "open_chosen"}, True))
    try:
        document = _chosen(workspace)
    except InputError as error:
        return note(str(error), "bad") + opener
    if document is None:
        return opener if workspace.choices[Form].source == PASTED else Markup()
    instance = document.instance
    size = f"{counted(instance.num_nodes, 'node')}, {counted(instance.num_edges, 'edge')}"
    facts = f"{size} ({instance.safe.sum():,} safe); p = {instance.p}, q = {instance.q}."
    return join(
        note(f"{facts} {instance.description}", "good"),
        note(Markup("<br>").join(instance.notices)) if instance.notices else None,
        opener,
    )


DIALOG = Dialog(TITLE, _body, is_wide=True, form=Form)
