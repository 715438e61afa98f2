"""Drafts notices with a run's calendar, tables and history."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from checker.checking.inputs import Input
from checker.core.errors import NoticecheckError
from checker.core.findings import SCHEMA, SYNTAX
from checker.drafting.drafter import Drafter
from checker.drafting.event import Event
from checker.market.tables.kinds import ADJUSTMENTS
from checker.reading.notice_text import file_name, notice_text
from checker.running.session import Session
from checker.running.settings import Settings


@dataclass(frozen=True)
class Draft:
    file_name: str
    data: dict[str, Any]
    text: str


@dataclass(frozen=True)
class Drafts:
    drafts: tuple[Draft, ...]
    left_out: tuple[NoticecheckError, ...]


class Drafting:
    def __init__(self, settings: Settings, history: Sequence[str]) -> None:
        session = Session(settings.with_every_rule())
        result = session.check(session.inputs(history), with_rows=False)
        result.require_complete()
        for error in (it for it in result.findings if it.rule in (SYNTAX, SCHEMA) and it.severity == "error"):
            raise NoticecheckError(f"The history cannot be read. {error.message}", error.location)
        standing = [notice.unpack() for notice in result.notices if not notice.is_superseded]
        self._session = session
        self._drafter = Drafter(session.calendar, session.tables, standing, result.ledger)

    def one(self, event: Event) -> Draft:
        for _ in self._drafter.catch_up(event.language, until=event.effective):
            pass
        return self._finished(self._drafter.draft(event))

    def of_the_table(self, language: str) -> Drafts:
        if not any(table.kind.name in (ADJUSTMENTS, "") for table in self._session.tables.tables):
            raise NoticecheckError("Name a product and --effective, or give the adjustment table with --reference.")
        drafts, left_out = [], []
        for outcome in self._drafter.catch_up(language):
            try:
                if isinstance(outcome, NoticecheckError):
                    raise outcome
                drafts.append(self._finished(outcome))
            except NoticecheckError as error:
                left_out.append(error)
        return Drafts(tuple(drafts), tuple(left_out))

    def _finished(self, notice: dict[str, Any]) -> Draft:
        """Terms that cannot be, such as a Sunday or a payment before the effective date, show as errors."""
        draft = Draft(file_name(notice), notice, notice_text(notice))
        result = self._session.check([Input(draft.file_name, content=draft.text.encode())], with_rows=False)
        for finding in result.findings:
            is_own = finding.rule in (SYNTAX, SCHEMA) or result.described[finding.rule].witness == "itself"
            if is_own and (finding.original_severity or finding.severity) == "error":
                event = f"{notice['issuer']['product_code']} on {notice['effective_date']}"
                raise NoticecheckError(f"{event} cannot be drafted. {finding.message}")
        return draft
