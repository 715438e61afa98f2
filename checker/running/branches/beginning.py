"""The check as it was where a branch began: what it found then, and what it finds in the branch's files."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from checker.checking.sources import source_digest, source_path
from checker.core.findings import WAIVER_EXPIRED, WAIVER_UNUSED, Finding
from checker.core.results import Result
from checker.core.translating import tr
from checker.reading.discovery import NOTICE_SUFFIXES
from checker.running.branches.approving import held_to_their_values
from checker.running.branches.branch_point import BranchPoint
from checker.running.branches.comparing import Said, files_of, new_in, said_in, with_only
from checker.running.branches.following import Following
from checker.running.branches.replay import Replay, files_named_by, rule_files, tables_of
from checker.running.gathering import notice_files
from checker.running.session import Session
from checker.running.settings import Settings


class Asked(NamedTuple):
    """The command line, which is to mean at the branch point what it would have meant there."""

    ref: str
    paths: Sequence[str]
    """Empty where they are left to the settings."""
    settings_file: str | None
    with_options: Callable[[Settings], Settings]


class Judged(NamedTuple):
    result: Result
    brought_in: list[Said]
    why: str
    """Tells the user by what that is judged."""


class Beginning:
    def __init__(
        self, point: BranchPoint, replay: Replay, session: Session, paths: Sequence[str], asked: Asked
    ) -> None:
        self._point, self._replay, self._session, self._ref = point, replay, session, asked.ref
        own = session.settings
        self.has_undated_settings = own.file is not None and point.is_undated(own.file.file)
        found = (
            own if self.has_undated_settings else asked.with_options(replay.settings(asked.settings_file, asked.paths))
        )
        self.settings = replace(found, locale=own.locale)
        self._paths_then = paths if asked.paths or not found.notices else [str(found.notices)]
        self._paths = [*dict.fromkeys((*self._paths_then, *paths))]
        self.result, self._judging_files = self._as_git_has_it()
        checked = (*notice_files(self._paths_then, found), *notice_files(paths, own))
        self.following = Following(self.result.notices, checked, point)
        merged_sources = self.following.merged_sources(self._source_digest)
        self._undated = self._undated_among((*files_named_by(found), *self.result.files_read))
        waivers = held_to_their_values(own.waivers, found, self._waived())
        self.settings_of_the_branch = replace(own, merged_sources=merged_sources, waivers=waivers)
        """Its own, with what it is held to: the merged sources, and the values that the old waivers covered."""

    def _undated_among(self, files: Iterable[str]) -> set[str]:
        return {os.path.realpath(it) for it in files if self._point.is_undated(it)}

    def _as_git_has_it(self) -> tuple[Result, set[str]]:
        """What git cannot date takes no part. Such a rule must, since the settings may name it, but is not heard."""
        settings, point = self.settings, self._point
        references = tuple(it for it in settings.references if point.contains(it.path))
        books = settings.books._replace(files=tuple(it for it in settings.books.files if point.contains(it.path)))
        result, judging_files = self._replay.check(
            replace(settings, references=references, books=books),
            [*filter(point.contains, self._paths_then)],
            self._undated_among(rule_files(settings)),
        )
        undated = {it.id for it in self._session.rule_set.rules if not it.is_built_in and point.is_undated(it.path)}
        return with_only(result, (it for it in said_in(result) if it.rule not in undated)), judging_files

    def _source_digest(self, notice: str, source: str) -> str:
        """The branch has not changed a document that git cannot date."""
        document = os.path.normpath(source_path(notice, source))
        is_undated = "\0" not in document and self._point.is_undated(document)
        return source_digest(document, None) if is_undated else self._replay.source_digest(notice, source)

    def _waived(self) -> Sequence[Finding]:
        """The branch has not changed what git cannot date, so an old waiver still holds against that."""
        if self.settings.waivers and self._undated:
            return self._replay.check(self.settings, self._paths_then, self._undated).result.waived
        return self.result.waived

    def judge(self, files_read: Iterable[str]) -> Iterator[Judged]:
        """Checks the branch's files with the earlier settings, rules and tables, where those may say more."""
        point, own, settings = self._point, self.settings_of_the_branch, self._with_the_branchs_own_work()
        links = {it for it in point.links if not it.lower().endswith(NOTICE_SUFFIXES)}
        kept = self._judging_files | rule_files(settings) | links
        as_now = (point.touched - kept) | self._undated | self._undated_among(files_read)
        if (settings.digest, settings.file) != (own.digest, own.file) or point.touched & self._judging_files:
            why = tr(
                "That is by the settings, rules and tables of {ref}. Change those in a branch of their own.",
                ref=self._ref,
            )
            # A second mention of an earlier table could give it another date.
            earlier = tables_of(settings)
            added = (it for it in own.references if earlier.isdisjoint(tables_of(replace(own, references=(it,)))))
            yield Judged(*self._new(replace(settings, references=(*settings.references, *added)), as_now), why)
        # A later table may bring a new notice, but is no reason to rewrite one that is merged.
        edited = self.following.edited_files()
        if edited and (added_tables := (as_now & point.touched & (tables_of(settings) | tables_of(own))) - edited):
            result, new = self._new(settings, as_now - added_tables)
            why = tr(
                "That is by the tables of {ref}. If the event has changed, restore the notice and "
                "run `noticecheck revise`.",
                ref=self._ref,
            )
            yield Judged(result, [it for it in new if edited & files_of(it)], why)

    def _with_the_branchs_own_work(self) -> Settings:
        own, books, calendar = self.settings_of_the_branch, self.settings.books, self.settings.calendar
        if books.files:
            # It may move the books and rename their columns, but drop none.
            fields = self.result.books.fields if self.result.books and own.books.columns else ()
            columns = {**{it: it for it in fields}, **books.columns, **own.books.columns}
            books = books._replace(files=(*books.files, *own.books.files), columns=columns)
        if all(map(self.following.superseded_by, self.following.brought_in())):
            # A closure moves the tables and the books, so it must come with them. It could excuse a new notice's day.
            calendar = calendar | {"closed": own.calendar.get("closed", [])}
        return replace(
            self.settings,
            books=books,
            calendar=calendar,
            waivers=own.waivers,
            reviews=own.reviews,
            approval_files=own.approval_files,
            merged_sources=own.merged_sources,
        )

    def _new(self, settings: Settings, as_now: set[str]) -> tuple[Result, list[Said]]:
        result = self._replay.check(settings, self._paths, as_now).result
        # A revision and the table that calls for it can only come together, even where that is saved over the last.
        replaced = self._point.touched & self._judging_files
        later = {it.id[0] for it in self.following.brought_in() if self.following.superseded_by(it)}

        def is_explained(said: Said) -> bool:
            return bool(later and files_of(said) & replaced) and files_of(said) <= later | replaced

        new = (it for it in new_in(result, self.result) if it.rule not in (WAIVER_UNUSED, WAIVER_EXPIRED))
        return result, [it for it in new if not is_explained(it)]
