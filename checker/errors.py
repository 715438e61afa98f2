"""The errors that the product raises on purpose."""

from checker.locations import Location


class NoticecheckError(Exception):
    """The job could not be done. The message says why, and `location` says where if a file is the cause."""

    def __init__(self, cause: str, location: Location | None = None, *related: Location) -> None:
        super().__init__(cause, location, *related)
        self.cause = cause
        self.location = location
        self.related = related

    def __str__(self) -> str:
        return f"{self.location}: {self.cause}" if self.location else self.cause


class UnreadableError(NoticecheckError):
    """One file cannot be read. For a notice this is a finding; for any other file it ends the run."""

    location: Location
