"""A survey of cuts as plain values, for the facts that a lesson keeps."""

from dataclasses import dataclass

from fgc_core.analysis.cut_survey import Survey, SurveyedCut
from fgc_core.screens.screen import Side


@dataclass(frozen=True)
class HeldSurvey:
    """Each cut is its side, its capacity, its least slack, and whether it is violated."""

    cuts: tuple[tuple[Side, float, float, bool], ...]
    is_whole: bool
    given: int

    @classmethod
    def of(cls, survey: Survey) -> "HeldSurvey":
        cuts = tuple((cut.side, cut.capacity, cut.slack, cut.violated) for cut in survey.cuts)
        return cls(cuts, survey.is_whole, survey.given)

    def to_survey(self) -> Survey:
        return Survey([SurveyedCut(*cut) for cut in self.cuts], self.is_whole, self.given)
