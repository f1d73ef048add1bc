"""All the editor's messages, by their `op`."""

from fgc_core.screens.screen import Message
from fgc_core.ui.edit import entries, gestures, paste, tools
from fgc_core.ui.edit.outcome import Edit, EditorState, Outcome

EDITS: dict[str, Edit] = {**gestures.EDITS, **entries.EDITS, **paste.EDITS, **tools.EDITS}


def edited(state: EditorState, message: Message) -> Outcome:
    """What a message leads to. Raises InputError if it is refused, and then nothing changes."""
    return EDITS[message["op"]](state, message)
