"""Gets the pages of each notice that has a PDF or a scan, with the place of each value that was read from them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from checker.checking.sources import document_of
from checker.core.clippings import NOT_STATED, PagePicture, PublishedPages, ReadValue
from checker.core.errors import UnreadableError
from checker.core.findings import worst_first
from checker.core.notice import NoticeData
from checker.core.results import CheckedNotice, Result
from checker.core.translating import tr
from checker.facts.differences import counterpart
from checker.importing.boxes import boxes_of
from checker.importing.extraction import Extracted, extract, has_pages
from checker.importing.house import ImportOptions
from checker.importing.stated import by_path
from checker.reading import limits
from checker.reading.decoding import read_bytes
from checker.reading.isolation.parent import isolated

_MOST_BYTES = 20_000_000
"""Of pictures in one report."""


def with_pages(result: Result, options: ImportOptions) -> Result:
    pages, room = {}, _MOST_BYTES
    for notice in _wanting_pages(result):
        if (file := document_of(notice.file, notice.source)) and (shown := _pages(file, notice, options, room > 0)):
            pages[notice.file, notice.number] = shown
            room -= sum(len(it.png) for it in shown.pictures)
    return replace(result, pages=pages)


def _wanting_pages(result: Result) -> list[CheckedNotice]:
    """Those with the worst findings first, since room may run out."""
    ranks: dict[tuple[str, int], int] = {}
    for finding in worst_first((*result.findings, *result.waived)):
        ranks.setdefault((finding.file, finding.document), len(ranks))
    wanted = (it for it in result.notices if (it.file, it.number) in ranks or not result.is_large)
    return sorted(wanted, key=lambda it: ranks.get((it.file, it.number), len(ranks)))


def _pages(file: str, notice: CheckedNotice, options: ImportOptions, has_room: bool) -> PublishedPages | None:
    """None for a document that has no pages, and for one that cannot be opened, which is a finding already."""
    try:
        content = read_bytes(file, limits.DOCUMENT_BYTES)
    except UnreadableError:
        return None
    if not has_pages(file, content):
        return None
    if not has_room:
        return PublishedPages(
            file, why_not_shown=tr("This report has no room for more. Make one of this notice alone.")
        )
    try:
        extracted = extract(file, content, use_cache=options.use_cache)
        pictures = isolated("checker.importing.pages.clips:whole_pages", file, content, extracted.turns)
    except UnreadableError as error:
        return PublishedPages(file, why_not_shown=error.cause)
    values = tuple(_read_values(extracted, notice.data, options))
    return PublishedPages(file, tuple(PagePicture(*it) for it in pictures), values)


def _read_values(extracted: Extracted, notice: NoticeData, options: ImportOptions) -> Iterator[ReadValue]:
    from checker.importing.reader import read_published

    try:
        imported = read_published(extracted, options.wordings)
    except UnreadableError:
        return
    paths = defaultdict(list)
    for path, stated in by_path(imported.stated).items():
        if path[0] not in NOT_STATED:
            paths[stated.span].append(counterpart(path, imported.document.data, notice) if notice else path)
    for span in sorted(paths):
        if boxes := boxes_of(extracted, span):
            yield ReadValue(tuple(paths[span]), tuple(boxes))
