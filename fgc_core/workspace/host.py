"""The few ways in which hosts differ."""

from dataclasses import dataclass, field

from fgc_core.document.document import Document
from fgc_core.lessons.lesson import Lesson
from fgc_core.workspace.routes import PAGES


@dataclass
class Host:
    """What a host can show, and what it starts every user on."""

    start_document: Document | None = None  # as from `fgc app FILE`
    class_lesson: Lesson = field(default_factory=Lesson)
    lacking: frozenset[str] = frozenset()  # the tabs that it cannot show
    remark: str = ""  # a line for the sidebar
    has_routes: bool = (
        True  # if not, it has one page, and the tab in an address says which is meant
    )
    url: str = ""  # where the user reached it, with no page and no query

    def offers(self, tab: str) -> bool:
        return tab not in self.lacking

    def path_of(self, page: str, query: str = "") -> str:
        """The address of a page, from the host's own."""
        if self.has_routes:
            return f"{page}?{query}".rstrip("?")
        return f"?{query or f'{PAGES[page].key}={next(iter(PAGES[page].tabs))}'}"
