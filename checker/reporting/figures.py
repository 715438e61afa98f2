"""A notice's figures and their witnesses in words. That a figure is right, and that it is as published, stay apart."""

from collections.abc import Sequence

from checker.core import figures as names
from checker.core.exact import to_decimal
from checker.core.figures import LABELS, Assurance, KeyFigure
from checker.core.phrasing import all_of, either, in_clauses, show
from checker.core.results import CheckedNotice
from checker.core.translating import cache_by_locale, tr, tr_as, translatable
from checker.market.tables import kinds
from checker.reading.discovery import DOCUMENT_SUFFIXES
from checker.reporting.roc_dates import with_roc_dates
from checker.reporting.words import Status, capitalised

ASSURANCE_WORDS: dict[Assurance, str] = {
    "confirmed": translatable("confirmed"),
    "partly": translatable("partly confirmed"),
    "unconfirmed": translatable("unconfirmed"),
    "disputed": translatable("disputed"),
}
COLUMNS = {
    translatable("Date"): (names.DATE,),
    translatable("Months"): (names.MONTHS,),
    translatable("Cash"): (names.CASH,),
    translatable("Shares"): (names.SHARES_BEFORE, names.SHARES, names.MULTIPLIER),
    translatable("Rights"): (names.RIGHTS_SHARES, names.RIGHTS_VALUE, names.FAIR_VALUE),
}
TABLES = {
    kinds.ADJUSTMENTS: translatable("the adjustment table"),
    kinds.ADJUSTED_CONTRACTS: translatable("the table of adjusted contracts"),
    kinds.PRODUCTS: translatable("a product list that has sizes"),
    kinds.LISTINGS: translatable("the daily market report"),
    kinds.EX_RIGHTS: translatable("the ex-right table"),
    kinds.REDUCTIONS: translatable("the table of reductions"),
}
WITNESS_NAMES = {
    "itself": translatable("the notice itself"),
    "source": translatable("its source"),
    "translation": translatable("its translation"),
    "earlier_notices": translatable("earlier notices"),
    "exchange_tables": translatable("TAIFEX"),
    "issuer_terms": translatable("the issuer"),
}
YES, IN_PART, NO = translatable("yes"), translatable("in part"), translatable("no")
NOT_KNOWN, READ_FROM_IT, NO_SOURCE = translatable("not known"), translatable("read from it"), translatable("no source")
REVISED = translatable("revised")
AGREEING = {YES, IN_PART, READ_FROM_IT}
"""The answers of `as_published` for figures that agree with the source."""
_WORST_FIRST = ("disputed", "unconfirmed", "confirmed")


def figure_headers() -> tuple[str, ...]:
    return tr("Figure"), tr_as("as stated", "Value"), tr("Standing"), tr("As published"), tr("Would confirm it")


def line_headers() -> tuple[str, ...]:
    """Of a table with one line for a notice."""
    return tr("Assurance"), *map(tr, COLUMNS), tr("As published"), tr("Result")


def figure_cells(notice: CheckedNotice, figure: KeyFigure) -> tuple[str, ...]:
    """Under `figure_headers`."""
    label = _of_contract(figure) if figure.symbol else capitalised(tr(LABELS[figure.name]))
    remedy = "" if figure.standing != "unconfirmed" else what_would_confirm(notice, figure)
    return label, _value(figure), standing_text(figure), tr(as_published(notice, [figure])), remedy


def _of_contract(figure: KeyFigure) -> str:
    return f"{figure.symbol} {tr(LABELS[figure.name])}"


def _value(figure: KeyFigure) -> str:
    if figure.value is None or isinstance(figure.value, str | list):
        return with_roc_dates(show(figure.value))
    amount = f"{to_decimal(figure.value):,f}"
    return tr("NT${amount}", amount=amount) if figure.name in (names.CASH, names.RIGHTS_VALUE) else amount


def standing_text(figure: KeyFigure) -> Status:
    return _standing_text(figure.disputed_by, (*figure.authorities,))


@cache_by_locale
def _standing_text(disputed_by: tuple[str, ...], authorities: tuple[str, ...]) -> Status:
    if disputed_by:
        return Status("disputed", tr("disputed by {witnesses}", witnesses=_named(disputed_by)))
    if authorities:
        return Status("confirmed", tr("confirmed by {witnesses}", witnesses=_named(authorities)))
    return Status("unconfirmed")


def _named(witnesses: Sequence[str]) -> str:
    return all_of(tr(WITNESS_NAMES[it]) for it in witnesses)


def as_published(notice: CheckedNotice, figures: Sequence[KeyFigure]) -> str:
    """An id, which is shown through `tr`."""
    if not figures:
        return NOT_KNOWN
    if "revision" in notice.data:
        return REVISED
    if not notice.source:
        return READ_FROM_IT if notice.file.lower().endswith(DOCUMENT_SUFFIXES) else NO_SOURCE
    if any("source" in it.disputed_by for it in figures):
        return NO
    agreeing = ["source" in it.confirmed_by for it in figures]
    return NOT_KNOWN if not any(agreeing) else YES if all(agreeing) else IN_PART


def what_would_confirm(notice: CheckedNotice, figure: KeyFigure) -> str:
    if notice.is_superseded:
        return tr("Nothing: the notice is superseded, and the tables judge its latest version")
    if not notice.is_in_force:
        return tr("Nothing: the event is withdrawn")
    if notice.is_draft:
        return tr("Nothing while it is a draft, which is worked out from the tables")
    if figure.is_governed:
        return tr("Nothing while a waiver says that the notice's figure governs")
    return _tables_in_words(figure.would_confirm)


@cache_by_locale
def _tables_in_words(choices: tuple[tuple[str, ...], ...]) -> str:
    if not choices:
        return tr("None of the tables states it")
    if choices == ((kinds.LISTINGS,),):
        return tr("The daily market report of the effective date")
    besides = choices[0][1:]
    text = either(tr(TABLES[it[0]]) for it in choices if it[1:] == besides)
    for table in besides:
        text = tr("{tables}, with {table}", tables=text, table=tr(TABLES[table]))
    for table in (it[0] for it in choices if it[1:] != besides):
        text = tr("{tables}; or {table}", tables=text, table=tr(TABLES[table]))
    return capitalised(text)


def columns(figures: Sequence[KeyFigure]) -> list[tuple[str, str]]:
    """For each of `COLUMNS`, the worst standing and a text, which names the contracts only where they differ."""
    return [_column([it for it in figures if it.name in meant]) for meant in COLUMNS.values()]


def _column(figures: Sequence[KeyFigure]) -> tuple[str, str]:
    if not figures:
        return "", ""
    texts: list[str] = [*map(standing_text, figures)]
    if len({*texts}) > 1:
        has_one_name = len({it.name for it in figures}) == 1
        whose = (it.symbol if has_one_name else _of_contract(it) for it in figures)
        pairs = zip(whose, texts, strict=True)
        texts[0] = in_clauses(tr("{figure} {standing}", figure=label, standing=text) for label, text in pairs)
    return min((it.standing for it in figures), key=_WORST_FIRST.index), texts[0]
