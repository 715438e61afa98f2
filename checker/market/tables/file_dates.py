"""The date that a name or a note gives a snapshot. A file's time is never used, since a copy changes that."""

import os
import re
from calendar import monthrange
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from checker.market.tables.dating import AsOf
from checker.reading.spellings import SpellingError, spell_date, spell_month, tidy

_YEAR = r"(?<!\d)(?P<year>20\d\d|1[01]\d|12\d)"
_DAYS = (
    re.compile(rf"{_YEAR}[-_. 年](?P<month>\d\d?)[-_. 月](?P<day>\d\d?)(?!\d)"),
    # A time of day may follow at once, as in 20260629153000.
    re.compile(rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)(?=(?:\d{{4}}|\d{{6}})?(?!\d))"),
)
_MONTH = re.compile(r"(?<!\d)(?P<year>20\d\d)[-_.]?(?P<month>\d\d)(?![-_.]?\d)")
_LAST_UPDATE = re.compile(r"最新更新 ?\(生效\) ?日期[ :]*([\d 年月/.-]{6,20})")
_DOWNLOAD = re.compile(r"(.*)-(\d{4}-\d\d-\d\d)")
LISTED = "listed"
"""Ends the series of a notice, whose files have all come from one address."""
_COPY = re.compile(r"(.*)-copy-(\d{1,9})")


def date_of_file(path: Path, as_of: str | None) -> AsOf | None:
    """A day in its name, else `as_of`, else a day that is its folder's name, else a month in its name."""
    name = tidy(path.name)
    if day := max(days_in(name), default=None) or as_of or _day_of_folder(path):
        return AsOf.day(day)
    for parts in _MONTH.finditer(name):
        with suppress(SpellingError):
            year, month = divmod(spell_month(parts["year"] + parts["month"]), 100)
            return AsOf(f"{year}-{month:02}-01", f"{year}-{month:02}-{monthrange(year, month)[1]}")
    return None


def stated_in(notes: str) -> AsOf | None:
    """The product list ends with the day of its last change."""
    days = [
        day for text in _LAST_UPDATE.findall(tidy(notes)) for day in days_in(text.replace(" ", "").replace("/", "-"))
    ]
    return AsOf.day(max(days)) if days else None


def copy_name(stem: str, number: int) -> str:
    """For a download that differs from an earlier one of its day."""
    return stem if number == 1 else f"{stem}-copy-{number}"


def copy_of(stem: str) -> tuple[str, int]:
    """The reverse of `copy_name`."""
    return (parts[1], int(parts[2])) if (parts := _COPY.fullmatch(stem)) else (stem, 1)


def download_named(stem: str) -> tuple[str, str, int] | None:
    """The series, the day and the copy in a name that `fetch` gives."""
    name, number = copy_of(stem)
    return (parts[1], parts[2], number) if (parts := _DOWNLOAD.fullmatch(name)) else None


def days_in(name: str) -> Iterator[str]:
    for parts in (parts for pattern in _DAYS for parts in pattern.finditer(name)):
        with suppress(SpellingError):
            yield spell_date("{year}-{month}-{day}".format_map(parts))


def _day_of_folder(path: Path) -> str | None:
    """As in 2026-06-29/ or 2026/06/29/."""
    folders = Path(os.path.abspath(path)).parent.parts
    names = (name for name in (folders[-1], "-".join(folders[-3:])) if any(it.fullmatch(name) for it in _DAYS))
    return next((day for name in names for day in days_in(name)), None)
