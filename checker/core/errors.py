"""The errors that the product raises on purpose."""

from checker.core.findings import SYNTAX, Finding
from checker.core.locations import Location
from checker.core.phrasing import in_clauses
from checker.core.translating import tr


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

    def as_finding(self) -> Finding:
        return Finding(SYNTAX, "error", self.cause, self.location, related=self.related)


class UnwritableError(NoticecheckError):
    """The system refuses to write a file."""


class InvalidNoticeError(NoticecheckError):
    """A notice cannot be loaded or valued because of the errors in `findings`."""

    def __init__(self, findings: tuple[Finding, ...]) -> None:
        super().__init__(findings[0].message, findings[0].location)
        self.findings = findings
        self.args = (findings,)


class MissingTermsError(NoticecheckError):
    """A notice cannot be drafted. `terms` says what is not known, with the same options in each locale."""

    def __init__(self, event: str, terms: tuple[str, ...]) -> None:
        super().__init__(tr("{event} cannot be drafted without {terms}.", event=event, terms=in_clauses(terms)))
        self.terms = terms
        self.args = (event, terms)
