"""The dialogs that open and save a lesson."""

from fgc_core.lessons import file, playing, students
from fgc_core.lessons.lesson import Lesson
from fgc_core.model.errors import InputError
from fgc_core.model.wording import counted, file_name
from fgc_core.panels.markup import row_of, say
from fgc_core.workspace import downloads, parts
from fgc_core.workspace.dialogs import Dialog
from fgc_core.workspace.workspace import Workspace

SLOT = "lesson"
_ABOUT_FILES = (
    "The JSON opens here again, and starting the app with fgc app FILE opens it for a whole "
    "class. The HTML needs neither the app nor a network, and prints with or without the "
    "answers. Its pictures take no clicks, so it does not judge exercises."
)


def open_lesson(workspace: Workspace, data: bytes) -> None:
    lesson = file.loads(data)
    if not lesson.steps:
        raise InputError("This lesson has no step. Add some, and save it again.")
    workspace.lessons.open(lesson)
    workspace.dialog = ""
    workspace.go_to_frame(playing.key_of(playing.Moment("opened")))


def _on_show(workspace: Workspace) -> Lesson:
    if workspace.tab == "mine":
        return workspace.lessons.draft
    return workspace.lessons.playing(workspace.choices[playing.Moment])[0]


def _saving(workspace: Workspace) -> list[parts.Part]:
    lesson = _on_show(workspace)
    files = {
        "Save the lesson (JSON)": ("json", lambda: file.dumps(lesson)),
        "Slides and handout (HTML)": ("html", lambda: playing.to_html(lesson)),
    }
    if any(step.exercise for step in lesson.steps):
        copy = "students.json", lambda: file.dumps(students.without_answers(lesson))
        files["A students' copy, with no answers (JSON)"] = copy
    buttons = [
        downloads.button(workspace, label, file_name(lesson.title, ending), make)
        for label, (ending, make) in files.items()
    ]
    size = say(f"{lesson.title or 'Untitled'}, with {counted(len(lesson.steps), 'step')}.")
    return [parts.panel("lesson_files", size, row_of(*buttons), say(_ABOUT_FILES, "small"))]


OPENING = Dialog("Open a lesson", lambda _: [parts.upload(SLOT, "A lesson's JSON file")])
SAVING = Dialog("Save the lesson", _saving, lambda workspace: bool(_on_show(workspace).steps))
