"""A notice's figures and their witnesses in words. That a figure is right, and that it is as published, stay apart."""

from collections.abc import Sequence
from functools import cache

from checker.core import figures as names
from checker.core.exact import to_decimal
from checker.core.figures import Assurance, KeyFigure
from checker.core.phrasing import either, show
from checker.core.results import CheckedNotice
from checker.market.tables import kinds
from checker.reading.discovery import DOCUMENT_SUFFIXES

FIGURE_HEADERS = ("Figure", "Value", "Standing", "As published", "Would confirm it")
ASSURANCE_WORDS: dict[Assurance, str] = {it: "partly confirmed" if it == "partly" else it for it in names.ASSURANCES}
COLUMNS = {
    "Date": (names.DATE,),
    "Months": (names.MONTHS,),
    "Cash": (names.CASH,),
    "Shares": (names.SHARES,),
    "Rights": (names.RIGHTS_SHARES, names.RIGHTS_VALUE),
}
LINE_HEADERS = ("Assurance", *COLUMNS, "As published", "Other notices")
"""Of a table with one line for a notice."""
TABLES = {
    kinds.ADJUSTMENTS: "the adjustment table",
    kinds.ADJUSTED_CONTRACTS: "the table of adjusted contracts",
    kinds.PRODUCTS: "a product list that has sizes",
    kinds.LISTINGS: "the daily market report",
    kinds.EX_RIGHTS: "the ex-right table",
    kinds.REDUCTIONS: "the table of reductions",
}
LABELS = {
    names.DATE: "effective date",
    names.MONTHS: "months",
    names.CASH: "cash",
    names.SHARES: "shares",
    names.RIGHTS_SHARES: "rights shares",
    names.RIGHTS_VALUE: "value of rights",
}
WITNESS_NAMES = {
    "itself": "the notice itself",
    "source": "its source",
    "translation": "its translation",
    "earlier_notices": "earlier notices",
    "exchange_tables": "TAIFEX",
    "issuer_terms": "the issuer",
}
AGREEING = {"yes", "in part", "read from it"}
"""The answers of `as_published` for figures that agree with the source."""
_WORST_FIRST = ("disputed", "unconfirmed", "confirmed")


def figure_cells(notice: CheckedNotice, figure: KeyFigure) -> tuple[str, ...]:
    """Under `FIGURE_HEADERS`."""
    label = f"{figure.symbol} {LABELS[figure.name]}" if figure.symbol else LABELS[figure.name].capitalize()
    remedy = "" if figure.standing != "unconfirmed" else what_would_confirm(notice, figure)
    return label, _value(figure), standing_text(figure), as_published(notice, [figure]), remedy


def _value(figure: KeyFigure) -> str:
    if figure.name in (names.DATE, names.MONTHS):
        return show(figure.value)
    return f"{'NT$' if figure.name in (names.CASH, names.RIGHTS_VALUE) else ''}{to_decimal(figure.value):,f}"


def standing_text(figure: KeyFigure) -> str:
    if figure.disputed_by:
        return f"disputed by {_and(figure.disputed_by)}"
    authorities = figure.authorities
    return f"confirmed by {_and(authorities)}" if authorities else "unconfirmed"


def _and(witnesses: Sequence[str]) -> str:
    return " and ".join(map(WITNESS_NAMES.__getitem__, witnesses))


def as_published(notice: CheckedNotice, figures: Sequence[KeyFigure]) -> str:
    if not figures:
        return "not known"
    if not notice.source:
        return "read from it" if notice.file.lower().endswith(DOCUMENT_SUFFIXES) else "no source"
    if any("source" in it.disputed_by for it in figures):
        return "no"
    agreeing = ["source" in it.confirmed_by for it in figures]
    return "not known" if not any(agreeing) else "yes" if all(agreeing) else "in part"


def what_would_confirm(notice: CheckedNotice, figure: KeyFigure) -> str:
    if notice.is_superseded:
        return "Nothing: a correction supersedes the notice, and the tables judge that one"
    if notice.is_draft:
        return "Nothing while it is a draft, which is worked out from the tables"
    return _tables_in_words(figure.would_confirm)


@cache
def _tables_in_words(choices: tuple[tuple[str, ...], ...]) -> str:
    if not choices:
        return "None of the tables states it"
    _, *besides = choices[0]
    text = either(TABLES[it[0]] for it in choices if it[1:] == (*besides,))
    text += "".join(f", with {TABLES[it]}" for it in besides)
    text += "".join(f"; or {TABLES[it[0]]}" for it in choices if it[1:] != (*besides,))
    text += " of the effective date" if choices == ((kinds.LISTINGS,),) else ""
    return text[0].upper() + text[1:]


def columns(figures: Sequence[KeyFigure]) -> list[tuple[str, str]]:
    """For each of `COLUMNS`, the worst standing and a text, which names the contracts only where they differ."""
    return [_column([it for it in figures if it.name in meant]) for meant in COLUMNS.values()]


def _column(figures: Sequence[KeyFigure]) -> tuple[str, str]:
    if not figures:
        return "", ""
    texts = [*map(standing_text, figures)]
    if len({*texts}) > 1:
        has_one_name = len({it.name for it in figures}) == 1
        whose = (it.symbol if has_one_name else f"{it.symbol} {LABELS[it.name]}" for it in figures)
        texts[0] = "; ".join(f"{label} {text}" for label, text in zip(whose, texts, strict=True))
    return min((it.standing for it in figures), key=_WORST_FIRST.index), texts[0]
