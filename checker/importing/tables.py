"""Finds the rows of Sections I and II, and sorts them into contracts."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from checker.core.symbols import SYMBOL_PATTERN
from checker.core.translating import tr
from checker.importing.layout import Mark
from checker.importing.remarks import Naming
from checker.importing.stream import Phrase, Stream
from checker.importing.traced import Span

_FAIR_VALUE = ("clause", "rounding")
_PREFIX = re.compile(rf"(?<![A-Za-z0-9])(?!NTD|ETF){SYMBOL_PATTERN}(?:[、及與]{SYMBOL_PATTERN}){{0,8}}:? ?\Z")
_BREAK = re.compile(r"[\t\n]|   ")


@dataclass
class Rows:
    """The rows of one table, or of one contract in it, by what they state."""

    type: str = ""
    phrases: dict[str, list[Phrase]] = field(default_factory=lambda: defaultdict(list))

    def first(self, name: str) -> Phrase | None:
        return next(iter(self.phrases[name]), None)


def labels_in(stream: Stream, section: Span, name: str) -> list[Mark]:
    return [it for it in stream.layout.labels if it.name == name and section.start <= it.span.start < section.end]


def contract_rows(stream: Stream, section: Span, phrases: list[Phrase]) -> list[Rows]:
    """A table with no symbol holds what the contracts below it share."""
    contracts = []
    shared: dict[str, list[Phrase]] = {}
    for table in _tables(stream, section, sorted(phrases, key=lambda phrase: phrase.span)):
        if table.phrases["symbol"]:
            inherited = {name: rows for name, rows in shared.items() if not table.phrases[name]}
            table.phrases.update(inherited)
            contracts += _columns(stream, table)
        elif contracts:
            stream.cannot_read("symbol", next(rows[0].span.gap for rows in table.phrases.values() if rows))
        else:
            shared |= {name: rows for name, rows in table.phrases.items() if rows}
    return contracts


def _tables(stream: Stream, section: Span, phrases: list[Phrase]) -> Iterator[Rows]:
    """A new table starts at a heading, and where a row comes again after other rows."""
    headings = [it for it in stream.layout.headings if section.start <= it.span.start < section.end]
    table: Rows | None = None
    kind = previous = ""
    for phrase in phrases:
        passed = [heading for heading in headings if heading.span.start <= phrase.span.start]
        del headings[: len(passed)]
        kind = next((heading.text for heading in reversed(passed) if heading.text), kind)
        row = "clause" if phrase.name in _FAIR_VALUE else phrase.name
        if table is None or passed or (row != previous and table.phrases[row]):
            if table:
                yield table
            table = Rows(stream.wording.word("type", kind) or "")
        table.phrases[phrase.name].append(phrase)
        previous = row
    if table:
        yield table


def _columns(stream: Stream, table: Rows) -> list[Rows]:
    """Contracts side by side: each row has one value for all of them, or one for each."""
    columns = [Rows(table.type) for _ in table.phrases["symbol"]]
    for name, phrases in table.phrases.items():
        if name != "symbol" and (by_symbol := _by_symbol(stream, phrases, table.phrases["symbol"])):
            for column, own in zip(columns, by_symbol, strict=True):
                column.phrases[name] = own
            continue
        wrapped = [
            phrase
            for phrase in phrases
            if len(columns) > 1 and name != "symbol" and _BREAK.search(stream.as_laid_out(phrase.span))
        ]
        if wrapped:
            stream.fail(
                tr("Contracts stand side by side and their cells wrap, so they cannot be told apart."),
                wrapped[0].span,
            )
        groups = _cells(name, phrases, table, len(columns))
        if len(groups) not in (0, 1, len(columns)):
            stream.fail(_miscounted(name, len(groups), len(columns)), groups[-1][0].span)
        for index, column in enumerate(columns):
            column.phrases[name] = groups[min(index, len(groups) - 1)] if groups else []
    return columns


def _miscounted(row: str, values: int, symbols: int) -> str:
    return tr(
        "There are {values} values for {row} here, but {symbols} for symbol.", values=values, row=row, symbols=symbols
    )


def _by_symbol(stream: Stream, phrases: list[Phrase], contracts: list[Phrase]) -> list[list[Phrase]] | None:
    """For each contract, its values in a row where each begins with a symbol: the old one throughout, or the new."""
    prefixes = [_PREFIX.search(stream.unread, max(it.match.start() - 40, 0), it.match.start()) for it in phrases]
    if not prefixes or not (first := prefixes[0]):
        return None
    owners: list[list[str]] = []
    for prefix in prefixes:
        owners.append(re.findall(SYMBOL_PATTERN, prefix[0]) if prefix else owners[-1])
    named = {symbol for symbols in owners for symbol in symbols}
    old, new = ([it.text(group) or it.text("symbol") for it in contracts] for group in ("symbol", "becomes"))
    span = stream.traced.span(*first.span())
    for symbols in (old, new):
        if named <= set(symbols):
            if phrases[0].name == "multiplier" and len(contracts) == 1:
                stream.namings.append(Naming("multiplier", ", ".join(sorted(named)), new, span))
            return [[it for it, own in zip(phrases, owners, strict=True) if symbol in own] for symbol in symbols]
    naming = Naming("row", ", ".join(sorted(named)), new, span)
    if len(contracts) > 1:
        stream.fail(naming.disagreement(), span)
    else:
        stream.namings.append(naming)
    return None


def _cells(name: str, phrases: list[Phrase], table: Rows, columns: int) -> list[list[Phrase]]:
    if name == "side":
        width = columns if len(phrases) == 2 * columns else 1
        return [phrases[index::width] for index in range(width)] if phrases else []
    if name != "clause":
        return [[phrase] for phrase in phrases]
    # Each cell of clauses ends with its rounding.
    ends = [rounding.span.start for rounding in table.phrases.get("rounding", [])][:-1] if columns > 1 else []
    cells = defaultdict(list)
    for phrase in phrases:
        cells[sum(end < phrase.span.start for end in ends)].append(phrase)
    return list(cells.values())
