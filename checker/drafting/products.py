"""Who the issuer is, and which standard contracts are on its stock."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from checker.core.errors import MissingTermsError
from checker.core.exact import to_decimal
from checker.core.notice import Contract, NoticeData
from checker.core.phrasing import all_of, paragraph
from checker.core.symbols import CONTRACT_TYPES, Symbol, parse_symbol, standard_symbol
from checker.core.translating import tr, translatable
from checker.drafting.completion import first_known, rows_of
from checker.drafting.event import Event, Standard
from checker.market.calendar import Calendar
from checker.market.dated_terms import standard_sizes_of
from checker.market.listing import has_stopped_months
from checker.market.tables.kinds import ADJUSTMENTS
from checker.market.tables.lookup import Tables
from checker.market.tables.reports import Report
from checker.market.tables.rows import TableRow, is_mini

_WITH_NO_REPORT = {
    ("futures",): translatable(
        "With no daily report on futures, what is listed is taken from {source}, which may be old."
    ),
    ("options",): translatable(
        "With no daily report on options, what is listed is taken from {source}, which may be old."
    ),
    ("futures", "options"): translatable(
        "With no daily report on futures or options, what is listed is taken from {source}, which may be old."
    ),
}


def with_issuer(event: Event, tables: Tables, last_notice: NoticeData | None) -> Event:
    earlier = [last_notice["issuer"]] if last_notice and "successor" not in last_notice.get("action", {}) else []
    listed = tables.products.on(event.day).rows_of(event.product)[::-1]
    adjusted = tables.rows_on(ADJUSTMENTS, event.product, event.day)
    shown = tables.adjusted.snapshot(event.product, event.day)["rows"]
    stock_code = event.stock_code or first_known([*adjusted, *listed, *shown, *earlier], "stock_code")
    in_own_language = earlier if last_notice and last_notice["language"] == event.language else []
    event = replace(event, stock_code=stock_code)
    of_event = (row for rows in rows_of(event, tables).values() for row in rows)
    return replace(event, name=event.name or first_known([*in_own_language, *listed, *earlier, *of_event], "name"))


def standards_of(
    event: Event, tables: Tables, of_that_day: list[TableRow], last_notice: NoticeData | None
) -> list[Standard]:
    """The largest future, any other, then the options. `of_that_day` is the stock's rows in the adjustment table."""
    stock_code = event.stock_code or ""
    standard, mini = map(Decimal, standard_sizes_of(stock_code, event.day))
    earlier = _sizes_in(last_notice) if last_notice and last_notice["issuer"]["stock_code"] == stock_code else {}
    listed = tables.products.on(event.day).on_stock(stock_code)[::-1]
    is_gone = {row["product_code"] for row in listed if _is_unlisted(row["product_code"], event, tables)}
    listed = [row for row in listed if row["product_code"] not in is_gone - {event.product}]
    # Each source overrides those before it.
    sizes = {event.product: standard}
    sizes |= {} if listed else {it.root: size for it, size in earlier.items() if it.type == "futures"}
    for row in of_that_day:
        sizes[row["product_code"]] = mini if is_mini(row) else sizes.get(row["product_code"], standard)
    for row in listed[::-1]:
        sizes |= {row["product_code"]: to_decimal(row["shares"])} if row["shares"] else {}
    sizes |= {event.mini: mini} if event.mini else {}
    unsized = {row["product_code"] for row in listed} - sizes.keys()
    if unsized or len(set(sizes.values())) < len(sizes):
        codes = all_of(sorted(unsized.union(sizes)))
        raise MissingTermsError(str(event), (tr("which of {codes} is the mini (--mini)", codes=codes),))

    by_size = sorted(sizes, key=lambda code: -sizes[code])
    futures = [
        Standard(
            symbol := standard_symbol(code, "futures"),
            sizes[code],
            has_evening_session=bool(_mark(code, "has_evening_session", event, tables)),
            listing=_listing(symbol, event, tables),
        )
        for code in by_size
    ]
    option = standard_symbol(by_size[0], "options")
    return [*futures, *_options(option, sizes[by_size[0]], event, tables, had_options=parse_symbol(option) in earlier)]


def _mark(code: str, column: str, event: Event, tables: Tables) -> bool | None:
    mark: bool | None = first_known(tables.products.on(event.day).rows_of(code)[::-1], column)
    return mark


def _report(symbol: str, event: Event, tables: Tables) -> Report | None:
    """The last daily report on its type, unless the product list is nearer to the day."""
    parts = parse_symbol(symbol)
    return tables.overruling(tables.reports.up_to(parts.type, event.day, parts.root), event.day)


def _listing(symbol: str, event: Event, tables: Tables) -> TableRow | None:
    report = tables.reports.up_to(parse_symbol(symbol).type, event.day, parse_symbol(symbol).root)
    return report.row(symbol) if report and report.is_whole else None


def _is_unlisted(code: str, event: Event, tables: Tables) -> bool:
    """A report has the stock's own future and not this one."""
    report = _report(standard_symbol(event.product, "futures"), event, tables)
    return bool(
        report and report.is_of_all_products and report.is_sure_of(event.product) and not report.symbols_of(code)
    )


def _options(symbol: str, size: Decimal, event: Event, tables: Tables, *, had_options: bool) -> list[Standard]:
    """The user decides, else the daily report, else the product list, else the last notice."""
    code, report = parse_symbol(symbol).root, _report(symbol, event, tables)
    has_options, has_weeks = (_mark(code, column, event, tables) for column in ("has_options", "has_weeks"))
    if report and (report.is_whole or report.lists(symbol)):
        has_options, has_weeks = report.lists(symbol), bool(report.weeks_of(symbol))
    if event.no_options or not (event.options or event.weeks or (had_options if has_options is None else has_options)):
        return []
    has_weeks = event.weeks or (bool(has_weeks) and not event.no_weeks)
    return [Standard(symbol, size, has_weeks, listing=_listing(symbol, event, tables))]


def listing_remarks(event: Event, standards: list[Standard], tables: Tables, calendar: Calendar) -> Iterator[str]:
    """Where the contracts and months of a draft rest on something that may have changed."""
    products, code = tables.products.on(event.day), parse_symbol(standards[0].symbol).root
    reports = {kind: _report(standard_symbol(code, kind), event, tables) for kind in CONTRACT_TYPES}
    if products.rows_of(code) and (lacking := [kind for kind, report in reports.items() if not report]):
        source = tr("the product list of {day}", day=products.as_of) if products.as_of else tr("the product list")
        hint = tr("--options, --no-options, --weeks and --no-weeks override it.")
        yield paragraph(tr(_WITH_NO_REPORT[tuple(lacking)], source=source), hint)
    if (report := reports["futures"]) and report.is_of_all_products and not report.symbols_of(code):
        yield tr("The daily report of {day} lists no future of {product}.", day=report.date, product=code)
    is_left_out = not event.no_options and all(parse_symbol(it.symbol).type != "options" for it in standards)
    if (report := reports["options"]) and is_left_out and not report.is_sure_of(code):
        yield tr(
            "Options are left out by the daily report of {day}, which has few products. Is it whole?", day=report.date
        )
    for listing in (it.listing for it in standards if it.listing and it.listing["date"] < event.day):
        if has_stopped_months(calendar, listing):
            yield tr(
                "{symbol} gets no new month here, since the report of {day} lacks some.",
                symbol=listing["symbol"],
                day=listing["date"],
            )


def _sizes_in(notice: NoticeData) -> dict[Symbol, Decimal]:
    """Of the standard contracts that the notice leaves."""
    kept = [it for it in notice["adjustments"] if "becomes" not in it]
    contracts: list[Contract] = [*kept, *notice.get("standard_contracts", ())]
    sizes = {parse_symbol(it["symbol"]): to_decimal(it["underlying"]["shares"]) for it in contracts}
    return {symbol: size for symbol, size in sizes.items() if symbol.is_standard}
