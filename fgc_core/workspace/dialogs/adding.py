"""The dialog that adds the screen to the user's lesson."""

from dataclasses import dataclass, replace

from fgc_core.document.fields import LONGEST_TEXT
from fgc_core.lessons import file, playing
from fgc_core.lessons.lesson import Lesson, Slide, Step
from fgc_core.model.wording import counted
from fgc_core.panels.markup import button, row_of, say, tag, text_field, tick_box
from fgc_core.screens.screen import Message
from fgc_core.workspace import drafting, parts
from fgc_core.workspace.dialogs import Dialog, set_field
from fgc_core.workspace.messages import handles
from fgc_core.workspace.showing import OnScreen, has_picture, on_screen
from fgc_core.workspace.workspace import Workspace

TITLE = "Add to lesson"
_LONGEST_TITLE = 200


@dataclass(frozen=True)
class Form:
    """It outlasts Esc, until a step is added. A blank title is the picture's own."""

    title: str = ""
    caption: str = ""
    is_exercise: bool = False
    goes_on: bool = False


def step_of(shown: OnScreen, goes_on: bool = False) -> Step:
    """The screen's own facts and moment. With `goes_on`, also the moments that follow from it."""
    screen, view, display = shown
    pictures, instance = shown.frame.pictures, view.instance
    title = pictures[0].look.title if len(pictures) == 1 else screen.title
    moments = view.moment, *(screen.later(view.moment, view.facts) if goes_on else ())
    return Step(
        title=title[:1].upper() + title[1:],
        caption="",
        graph=file.check_graph(instance.replace(notices=())),
        slides=tuple(Slide(screen.name, view.facts, at, instance.p, instance.q) for at in moments),
        display=display,
    )


def _step(workspace: Workspace) -> Step:
    form = workspace.choices[Form]
    step = step_of(on_screen(workspace), form.goes_on)
    usual = "Exercise" if form.is_exercise else step.title  # a picture's title would give it away
    return replace(
        step,
        title=form.title[:_LONGEST_TITLE] or usual,
        caption=form.caption[:LONGEST_TEXT],
        exercise=form.is_exercise,
    )


@handles("add_step")
def _add(workspace: Workspace, _: Message) -> None:
    if workspace.dialog == TITLE:  # so a second press adds no second step
        drafting.add_steps(workspace, _step(workspace))
        workspace.choices.keep(Form())
        workspace.dialog = ""


def _body(workspace: Workspace) -> list[parts.Part]:
    form, step, (screen, view, _) = workspace.choices[Form], _step(workspace), on_screen(workspace)
    title = tag(
        "input",
        value=form.title,
        placeholder=step.title,
        maxlength=_LONGEST_TITLE,
        send=set_field(TITLE, "title"),
    )
    caption = tag(
        "textarea",
        form.caption,
        rows=2,
        maxlength=LONGEST_TEXT,
        placeholder="Words, *emphasis* and $x_e \\le 1$",
        data_live=True,
        send=set_field(TITLE, "caption"),
    )
    hiding = "An exercise: hide the answer until it is asked for"
    ticks = [tick_box(hiding, form.is_exercise, set_field(TITLE, "is_exercise"))]
    if screen.later(view.moment, view.facts):
        going_on = set_field(TITLE, "goes_on")
        end = "the best design" if screen.name == "design" else "the end of the round"
        ticks.append(tick_box(f"Go on to {end}", form.goes_on, going_on))
    count = counted(len(workspace.lessons.draft.steps), "step")
    where = say(f"Your lesson has {count}, under Learn. This one will look so:", "small")
    frame = playing.frame_at(Lesson(steps=(step,)), playing.Moment(), workspace.jobs)
    return [
        parts.panel(
            "adding",
            text_field("Title", title),
            text_field("Caption", caption),
            row_of(*ticks),
            row_of(button("Add", {"op": "add_step"}, True), where),
        ),
        parts.still("adding_preview", frame),
    ]


DIALOG = Dialog(TITLE, _body, has_picture, is_wide=True, form=Form)
