"""How the HTML report marks a value: as disputed, and by its boxes on the published pages."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.core.clippings import Box, PublishedPages, is_of_something_missing
from checker.core.figures import KeyFigure, figure_at
from checker.core.locations import format_path
from checker.reporting.entries import Discrepancy


class Mark(NamedTuple):
    style: str
    numbers: list[int]


def mark_of(path: str, discrepancies: Sequence[Discrepancy]) -> Mark | None:
    """Whether a value is disputed, or is what a disputed one was compared with."""
    if disputed := [it for it in discrepancies if it.path and _overlap(it.path, path) and _blames_a_value(it)]:
        return Mark(
            min(disputed, key=lambda it: (it.standing == "waived", it.standing)).standing,
            [it.number for it in disputed],
        )
    compared = [
        it.number
        for it in discrepancies
        if any(place.file == it.finding.file and _overlap(place.path, path) for place in it.finding.related)
    ]
    return Mark("compared", compared) if compared else None


def _blames_a_value(it: Discrepancy) -> bool:
    """What is missing is reported beside an innocent value. What only the source has is reported at its own place."""
    return not is_of_something_missing(it.finding) or it.rule.witness == "source"


def _overlap(found_at: str, path: str) -> bool:
    """A finding on one month marks its list, and one on a group marks its values, unless it is a whole section."""
    return (
        found_at == path
        or found_at.startswith(f"{path}[")
        or ((found_at.endswith("]") or "." in found_at) and (path.startswith((f"{found_at}.", f"{found_at}["))))
    )


class Boxes:
    """The values that were read from a notice's pages, by their numbers."""

    def __init__(self, pages: PublishedPages, discrepancies: Sequence[Discrepancy]) -> None:
        self._values = pages.values
        self._paths = [[*map(format_path, it.paths)] for it in pages.values]
        self._discrepancies = discrepancies

    def of_value(self, path: str) -> list[int]:
        return [n for n, paths in enumerate(self._paths) if any(f"{it}[".startswith(f"{path}[") for it in paths)]

    def of_figure(self, figure: KeyFigure) -> list[int]:
        return [n for n, it in enumerate(self._values) if any(figure.is_among(figure_at(path)) for path in it.paths)]

    def on_page(self, page: int) -> Iterator[tuple[int, str, Box]]:
        """Each with its value's number and style."""
        for number, (value, paths) in enumerate(zip(self._values, self._paths, strict=True)):
            marks = (mark_of(path, self._discrepancies) for path in paths)
            style = next((it.style for it in marks if it and it.style != "compared"), "")
            yield from ((number, style, box) for box in value.boxes if box.page == page)
