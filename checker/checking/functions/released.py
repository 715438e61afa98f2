"""The functions that earlier releases offered and that no built-in rule needs. House rules may go on using them."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal, localcontext

from checker.checking.functions.tables import ROW
from checker.core.exact import WIDE, Figure, decimals_of, rounded, to_decimal, to_figure
from checker.facts.votes import rivals
from checker.market.calendar import Calendar, View
from checker.market.listing import cycle_months, trading_months
from checker.market.tables.lookup import Tables
from checker.market.tolerances import Claim
from checker.rules.vocabulary import FIGURE, NUMBER, SCALAR, TEXT, TRUTH, Function, Kind, Shape, list_shape

_FEWEST_ROUNDED_DECIMALS = 4
_TABLE_PRECISION = Decimal("0.000001")
_MONTHS, _ROWS = list_shape(NUMBER), list_shape(ROW)
_SNAPSHOT = Shape({"date": SCALAR, "rows": _ROWS})


def released_functions(calendar: Calendar, tables: Tables) -> tuple[Function, ...]:
    return (*_ARITHMETIC, *_of_calendar(calendar), *_of_tables(tables))


def _last_place(a: Figure, fewest_decimals: int) -> Decimal:
    decimals = decimals_of(to_decimal(a))
    return Decimal(1).scaleb(-decimals) if decimals >= max(fewest_decimals, 1) else Decimal(0)


def _could_be(amount: Figure, per_share: Figure, shares: Figure, places: int) -> bool:
    slack = max(_last_place(per_share, _FEWEST_ROUNDED_DECIMALS), _TABLE_PRECISION if per_share else 0)
    stated, ratio, held = map(to_decimal, (amount, per_share, shares))
    with localcontext(WIDE):
        least, most = (
            rounded((ratio - slack) * held, places, "down"),
            rounded((ratio + slack) * held, places, "half_up"),
        )
    return least <= stated <= most and decimals_of(stated) <= places


def _outvoted(claims: list[list[Figure | None]], likely: list[Figure]) -> list[int]:
    known = [None if None in claim else Claim(*(to_decimal(it or 0) for it in claim)) for claim in claims]
    return [-1 if rival is None else rival for rival in rivals(known, likely)]


_ARITHMETIC = (
    Function(
        "lowest",
        {"a": "figure", "decimals": "int"},
        "The least figure that rounds to `a`. With fewer decimals than `decimals`, `a` is taken as exact.",
        lambda a, decimals: to_figure(to_decimal(a) - _last_place(a, decimals) / 2),
        FIGURE,
    ),
    Function(
        "highest",
        {"a": "figure", "decimals": "int"},
        "The same for the figure up to which cutting off digits gives `a`.",
        lambda a, decimals: to_figure(to_decimal(a) + _last_place(a, decimals)),
        FIGURE,
    ),
    Function(
        "could_be",
        {"amount": "figure", "per_share": "figure", "shares": "figure", "places": "int"},
        "Whether `amount` can be `per_share` times `shares`, rounded down or half up to that many decimals. "
        "`per_share` is held to its last decimal if it has four or more, and to six decimals otherwise.",
        _could_be,
        TRUTH,
    ),
    Function(
        "outvoted",
        {"claims": "list", "likely": "list"},
        "Each claim is `[amount, shares, step of its rounding]`, and one with a null takes no part. For each, the "
        "position of a claim that gives another amount for each share and outweighs it, else -1. A claim at one of "
        "the `likely` amounts for each share weighs most, then one that fewer contradict, then the earlier.",
        _outvoted,
        list_shape(SCALAR),
    ),
    Function(
        "first_day",
        {"month": "int"},
        "The first day of a YYYYMM month.",
        lambda month: f"{month // 100:04}-{month % 100:02}-01",
        TEXT,
    ),
)


def _of_calendar(calendar: Calendar) -> tuple[Function, ...]:
    def months(name: str, meaning: str, listing: Callable[[Calendar, str, date, View], list[int]]) -> Function:
        def call(kind: str, day: str, view: str) -> list[int]:
            return listing(calendar, kind, date.fromisoformat(day), View(view))

        return Function(name, {"kind": "text", "day": "text", "view": "text"}, meaning, call, _MONTHS)

    functions = (
        Function(
            "listed_months",
            {"day": "text", "serial": "int", "quarterly": "int", "view": "text"},
            "`serial` months in a row from the spot month, then the next `quarterly` quarter-end months.",
            lambda day, serial, quarterly, view: calendar.listed_months(
                date.fromisoformat(day), serial, quarterly, View(view)
            ),
            _MONTHS,
        ),
        months("cycle_months", "The months that the cycle of `'futures'` or `'options'` lists that day.", cycle_months),
        months("trading_months", "Those, and the far months of an earlier cycle that still run.", trading_months),
    )
    return tuple(function.remembered() for function in functions)


def _of_tables(tables: Tables) -> tuple[Function, ...]:
    def texts(*names: str) -> dict[str, Kind]:
        return dict.fromkeys(names, "text")

    return (
        Function(
            "table_covers",
            texts("table", "day"),
            "Whether the day lies among the dates of one such table, or between its own date and its first event.",
            tables.covers,
        ),
        Function(
            "rows",
            texts("table"),
            "Every row that no later snapshot has replaced. A row can stand in `at` or `related`.",
            tables.rows,
            _ROWS,
        ),
        Function(
            "rows_of",
            texts("table", "code"),
            "The rows of one product code or, in an issuer's table, of one stock code.",
            tables.rows_of,
            _ROWS,
        ),
        Function(
            "rows_between",
            texts("table", "code", "first", "last"),
            "Those of them that are dated from `first` to `last`.",
            tables.rows_between,
            _ROWS,
        ),
        Function(
            "products_on", texts("stock_code"), "The latest product list's rows for a stock.", tables.products_on, _ROWS
        ),
        Function(
            "snapshot",
            texts("product_code", "day"),
            "The `date` of the last table of adjusted contracts up to that day, or null, and the product's `rows`.",
            tables.adjusted.snapshot,
            _SNAPSHOT,
        ),
        Function(
            "next_snapshot",
            texts("product_code", "day"),
            "The same for the first table after that day.",
            tables.adjusted.next_snapshot,
            _SNAPSHOT,
        ),
        Function(
            "showings",
            texts("symbol", "first", "last"),
            "An adjusted contract's rows in that time, without repeats. `beside` has the product's symbols that day.",
            tables.adjusted.showings,
            _ROWS,
        ),
    )
