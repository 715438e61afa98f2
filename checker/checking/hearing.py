"""Gathers what each witness says of each figure of one notice."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Set

from checker.core.figures import AUTHORITIES, DATE, FIGURES, MONTHS, FigureId, KeyFigure, contract_at, figure_at
from checker.core.findings import Finding
from checker.core.locations import DataPath
from checker.core.outcomes import WITNESSES
from checker.core.symbols import SYMBOL_PATTERN
from checker.facts.key_figures import set_figures, stated_figure
from checker.facts.subjects import NoticeFacts

_NOBODY: Set[str] = frozenset()


class Hearing:
    def __init__(self, notice: NoticeFacts) -> None:
        """The ledger must be as on the notice's day."""
        self._notice = notice
        self.is_draft = notice.data.get("draft", False)
        self._figures = {FigureId(it.name, it.position): it for it in set_figures(notice)}
        self._confirming: dict[FigureId, set[str]] = defaultdict(set)
        self._disputing: dict[FigureId, set[str]] = defaultdict(set)
        self._translated_otherwise: set[FigureId] = set()
        self._left_out: dict[str, set[str]] = defaultdict(set)
        """By symbol, the witnesses that have a contract which the notice lacks."""
        # A draft is worked out from the other witnesses, so their agreement shows nothing.
        self._set_aside = {*WITNESSES} - {"source"} if self.is_draft else set()

    def confirm(self, witness: str, figures: Iterable[FigureId]) -> None:
        for figure in (it for meant in figures for it in self._meant_by(meant)):
            self._confirming[figure].add(witness)

    def dispute(self, witness: str, finding: Finding, blamed: DataPath) -> None:
        """The figures that its check names, else the one at that value."""
        if blamed == ("issuer", "stock_code") and finding.is_error_by_rule:
            # The issuer's rows were looked up by it, and may be another company's.
            self._set_aside.add("issuer_terms")
        if witness == "itself" and not finding.is_error_by_rule:
            # The notice is unusual, but nothing contradicts it.
            return
        if finding.is_error_by_rule and finding.figures is None and (symbol := self._lacking_symbol(finding, blamed)):
            self._left_out[symbol].add(witness)
        named = (FigureId(name, contract_at(blamed)) for name in finding.figures or ())
        for meant in filter(None, [figure_at(blamed)] if finding.figures is None else named):
            for figure in self._meant_by(meant):
                self._disputing[figure].add(witness)

    def doubt_by_translation(self, path: DataPath) -> None:
        """The original governs, so its figure is disputed only if no table confirms it."""
        if meant := figure_at(path):
            self._translated_otherwise.update(self._meant_by(meant))

    def confirmed(self) -> set[FigureId]:
        """So far, and with the amounts that the event leaves as they were."""
        trusted = {*AUTHORITIES} - self._set_aside
        return {it for it, by in self._confirming.items() if it not in self._disputing and not trusted.isdisjoint(by)}

    def figures(self) -> tuple[KeyFigure, ...]:
        """With any that the notice leaves as it was or leaves out, and that a witness disputes."""
        order = sorted({*self._figures, *self._disputing}, key=_place_in_notice) if self._disputing else self._figures
        lacking = (KeyFigure(MONTHS, None, symbol, [], (), _in_order(it)) for symbol, it in self._left_out.items())
        return *map(self._heard, order), *lacking

    def _lacking_symbol(self, finding: Finding, blamed: DataPath) -> str | None:
        """Of the contract that a finding on Section I expects."""
        symbol = finding.expected.get("symbol") if isinstance(finding.expected, dict) else finding.expected
        if blamed[:1] != ("adjustments",) or blamed[2:] or not isinstance(symbol, str):
            return None
        return symbol if re.fullmatch(SYMBOL_PATTERN, symbol) and symbol not in self._notice.symbols else None

    def _meant_by(self, meant: FigureId) -> list[FigureId]:
        if meant.name == DATE:
            return [FigureId(DATE)]
        if meant.position is None:
            return [it for it in self._figures if it.name == meant.name]
        return [meant] if meant.position < len(self._notice.data["adjustments"]) else []

    def _heard(self, which: FigureId) -> KeyFigure:
        figure = self._figures.get(which) or stated_figure(self._notice.data, which)
        disputing = self._disputing.get(which, _NOBODY)
        agreeing = self._confirming.get(which, _NOBODY) - disputing - self._set_aside
        is_confirmed = not agreeing.isdisjoint(AUTHORITIES)
        if which in self._translated_otherwise and not is_confirmed:
            disputing = {*disputing, "translation"}
        is_open = not (is_confirmed or disputing or self._notice.is_superseded or self.is_draft)
        return figure._replace(
            confirmed_by=_in_order(agreeing),
            disputed_by=_in_order(disputing),
            would_confirm=figure.would_confirm if is_open else (),
        )


def _in_order(witnesses: Collection[str]) -> tuple[str, ...]:
    return (*filter(witnesses.__contains__, WITNESSES),) if witnesses else ()


def _place_in_notice(which: FigureId) -> tuple[int, int]:
    return -1 if which.position is None else which.position, FIGURES.index(which.name)
