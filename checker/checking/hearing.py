"""Gathers what each witness says of each figure of one notice."""

from collections import defaultdict
from collections.abc import Iterable

from checker.core.figures import AUTHORITIES, DATE, FIGURES, FigureId, KeyFigure, contract_at, figure_at
from checker.core.findings import Finding
from checker.core.outcomes import WITNESSES
from checker.facts.key_figures import set_figures, stated_figure
from checker.facts.subjects import NoticeFacts


class Hearing:
    def __init__(self, notice: NoticeFacts) -> None:
        """The ledger must be as on the notice's day."""
        self._notice = notice
        self._is_draft = notice.data.get("draft", False)
        self._figures = {FigureId(it.name, it.position): it for it in set_figures(notice)}
        self._confirming: dict[FigureId, set[str]] = defaultdict(set)
        self._disputing: dict[FigureId, set[str]] = defaultdict(set)

    def confirm(self, witness: str, figures: Iterable[FigureId]) -> None:
        for figure in (it for meant in figures for it in self._meant_by(meant)):
            # A draft is worked out from the other witnesses, so their agreement shows nothing.
            if witness == "source" or not self._is_draft:
                self._confirming[figure].add(witness)

    def dispute(self, witness: str, finding: Finding) -> None:
        """The figures that its check names, else the one at the value that it blames.

        A difference between a notice and its translation counts against both.
        """
        for owner, path in finding.grounds[: 2 if witness == "translation" else 1]:
            named = (FigureId(name, contract_at(path)) for name in finding.figures or ())
            for meant in filter(None, [figure_at(path)] if finding.figures is None else named):
                for figure in self._meant_by(meant) if owner == self._notice.key else ():
                    self._disputing[figure].add(witness)

    def figures(self) -> tuple[KeyFigure, ...]:
        """With any that the notice leaves as it was, and that a witness disputes."""
        order = sorted({*self._figures, *self._disputing}, key=_place_in_notice) if self._disputing else self._figures
        return tuple(map(self._heard, order))

    def _meant_by(self, meant: FigureId) -> list[FigureId]:
        if meant.name == DATE:
            return [FigureId(DATE)]
        if meant.position is None:
            return [it for it in self._figures if it.name == meant.name]
        return [meant] if meant.position < len(self._notice.data["adjustments"]) else []

    def _heard(self, which: FigureId) -> KeyFigure:
        figure = self._figures.get(which) or stated_figure(self._notice.data, which)
        disputing = self._disputing.get(which, set())
        confirming = self._confirming.get(which, set()) - disputing
        is_settled = disputing or not confirming.isdisjoint(AUTHORITIES)
        is_beyond_tables = self._notice.is_superseded or self._is_draft
        return figure._replace(
            confirmed_by=tuple(it for it in WITNESSES if it in confirming),
            disputed_by=tuple(it for it in WITNESSES if it in disputing),
            would_confirm=() if is_settled or is_beyond_tables else figure.would_confirm,
        )


def _place_in_notice(which: FigureId) -> tuple[int, int]:
    return -1 if which.position is None else which.position, FIGURES.index(which.name)
