"""The files and pasted texts that a user has chosen, and has not opened yet."""

from dataclasses import replace

from fgc_core.formats.upload import Upload
from fgc_core.model.instance import Instance
from fgc_core.panels import upload as upload_panel

PASTED = "paste"  # the slot of a pasted text
_NODES = "_nodes"  # ends the slot of another slot's file of nodes


class Uploads(dict[str, Upload]):
    """By the slot in which each was chosen."""

    def put(self, slot: str, data: bytes | None, name: str = "") -> None:
        """Take a file, or with None empty the slot. The same file keeps the choices made for it."""
        if slot.endswith(_NODES):
            if (edges := slot.removesuffix(_NODES)) in self:
                self[edges] = replace(self[edges], nodes=data)
        elif data is None:
            self.pop(slot, None)
        elif slot not in self or (self[slot].data, self[slot].name) != (data, name):
            self[slot] = Upload(data, name, self[slot].nodes if slot in self else None)

    def forget_files(self) -> None:
        """Drop the files chosen in a dialog that has closed. A paste stays."""
        self.pop("file", None)
        self.put(nodes_slot(PASTED), None)


def nodes_slot(slot: str) -> str:
    return slot + _NODES


def graph_of(upload: Upload, present: Instance) -> Instance | None:
    """None while there is a question or a fault. A file with no p and q keeps the present ones."""
    graph = upload.preview.outcome
    if not isinstance(graph, Instance):
        return None
    graph = graph.replace(notices=upload_panel.notices(graph))
    return graph if upload.preview.has_settings else graph.replace(p=present.p, q=present.q)
