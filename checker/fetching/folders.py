"""The folders that downloads go to. A file is added whole or not at all, and none is ever replaced."""

from glob import iglob
from pathlib import Path
from typing import NamedTuple

from checker.core.errors import NoticecheckError, UnwritableError
from checker.core.translating import tr
from checker.core.writing import write_file
from checker.market.tables.file_dates import download_named
from checker.running.settings import Settings


class Copy(NamedTuple):
    day: str
    number: int
    path: Path


class Folder(NamedTuple):
    path: Path

    def copies(self, series: str) -> list[Copy]:
        """The files named SERIES-DAY, the latest last. The user may have moved some into folders by year."""
        found = []
        for name in iglob(f"**/{series}-*", root_dir=self.path, recursive=True):
            if (named := download_named(Path(name).stem)) and named[0] == series:
                found.append(Copy(*named[1:], self.path / name))
        return sorted(found)

    def add(self, name: str, content: bytes) -> bool:
        """False if another run has just taken the name."""
        try:
            write_file(self.path / name, content, replace=False)
        except UnwritableError:
            raise
        except NoticecheckError:
            return False
        return True


def folders_in(settings: Settings) -> tuple[Folder, Folder]:
    """That of the tables, and that of the published notices."""
    tables = next((it.path for it in settings.references if it.path.is_dir()), None)
    if tables and settings.published:
        if settings.published.exists() and not settings.published.is_dir():
            raise NoticecheckError(tr("{path} is not a folder.", path=settings.published))
        return Folder(tables), Folder(settings.published)
    if settings.file is None:
        raise NoticecheckError(tr("There are no settings to say where downloads go. Run `noticecheck init`."))
    if tables is None:
        cause = tr("Make a folder for the tables, and name it in the settings: {line}", line="references: [exchange]")
    else:
        cause = tr("Name a folder for the published notices in the settings: {line}", line="published: published")
    raise NoticecheckError(cause, settings.file)
