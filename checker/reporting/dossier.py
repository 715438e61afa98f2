"""A result arranged for a reviewer who does not read YAML. The report formats all draw on this."""

from collections import Counter, defaultdict
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from checker.core.causes import with_followers
from checker.core.figures import ASSURANCES
from checker.core.locales import current_locale
from checker.core.locations import Location
from checker.core.outcomes import Description, Outcome
from checker.core.phrasing import in_list, in_sentences, labelled, paragraph, sentence
from checker.core.results import Reference, Result
from checker.core.translating import tr, tr_count
from checker.core.version import VERSION
from checker.reporting.books import BooksPart, books_part
from checker.reporting.common import counts, remarks
from checker.reporting.concerns import Concerns
from checker.reporting.entries import Discrepancy, Entry
from checker.reporting.field_names import figure_name
from checker.reporting.figures import ASSURANCE_WORDS, columns
from checker.reporting.first_page import FAILURE, MEANING, MISSING, NEED_CAVEAT, FirstPage
from checker.reporting.plain_words import in_plain_words
from checker.reporting.revisions import revision_cells, revision_headers
from checker.reporting.to_settle import ToSettle, failures, missing_notices
from checker.reporting.waivers import TERMS, Listing, WaiverCells, listing, waiver_cells, waiver_in_a_sentence
from checker.reporting.words import PASSED_IN_PART, Status
from checker.rules.model import HOUSE_TOPIC

_STANDINGS = ("error", "warning", "waived")
_OUTCOME_ORDER = ("not evaluated", "failed", "waived", "passed", PASSED_IN_PART, "skipped")


class RuleGroup(NamedTuple):
    rule: Description
    discrepancies: list[Discrepancy]

    @property
    def products(self) -> set[str]:
        return {code for it in self.discrepancies for code in it.concern.products}

    @property
    def counts(self) -> list[int]:
        standings = Counter(it.standing for it in self.discrepancies)
        return [standings[word] for word in _STANDINGS]


class RuleRow(NamedTuple):
    rule: Description
    severity: str
    passed: int
    failed: int
    waived: int
    skipped: int


class Fact(NamedTuple):
    label: str
    value: str
    is_digest: bool = False


class Dossier:
    def __init__(self, result: Result) -> None:
        described = {name: _worded(it) for name, it in result.described.items()}
        books = result.books and result.books._replace(fields=tuple(map(figure_name, result.books.fields)))
        rules = tuple(map(_worded, result.rules))
        self.result = result = replace(result, rules=rules, described=described, books=books)
        self.first_page = FirstPage(result)
        differing = self.first_page.differing_from_source
        self.entries = [Entry(number, it, it.id in differing) for number, it in enumerate(result.notices, 1)]
        self.worded = self.first_page.worded
        distinct = dict.fromkeys(notice.outcomes for notice in result.notices)
        self.patterns = {outcomes: number for number, outcomes in enumerate(distinct, 1)}
        """Each distinct set of outcomes, with its number. A report prints each set once."""
        self.concerns = Concerns(result, self.entries)
        causes = sorted(
            with_followers(result.findings), key=lambda it: all(f.severity != "error" for f in (it[0], *it[1]))
        )
        self.discrepancies: list[Discrepancy] = []
        """Those with an error first, and each cause before what follows from it."""
        self.followers: dict[int, list[Discrepancy]] = {}
        for cause, followers in (*causes, *((finding, []) for finding in result.waived)):
            first = len(self.discrepancies) + 1
            self.discrepancies += (
                Discrepancy(
                    number,
                    finding,
                    result.described[finding.rule],
                    self.concerns.of(finding),
                    result.clippings.get(finding.places),
                    None if finding is cause else first,
                    self.worded,
                )
                for number, finding in enumerate((cause, *followers), first)
            )
            self.followers[first] = self.discrepancies[first:]

    @cached_property
    def discrepancies_of(self) -> dict[int, list[Discrepancy]]:
        by_entry = defaultdict(list)
        for discrepancy in self.discrepancies:
            for entry in discrepancy.concern.entries:
                by_entry[entry.number].append(discrepancy)
        return by_entry

    @cached_property
    def by_rule(self) -> list[RuleGroup]:
        groups: dict[str, RuleGroup] = {}
        for it in self.discrepancies:
            groups.setdefault(it.rule.id, RuleGroup(it.rule, [])).discrepancies.append(it)
        return sorted(groups.values(), key=lambda group: group.counts, reverse=True)

    @cached_property
    def books(self) -> BooksPart | None:
        numbered = ((it.number, booking) for it in self.discrepancies for booking in it.concern.bookings)
        return books_part(self.result.books, numbered, self.worded) if self.result.books else None

    @property
    def worst_first(self) -> list[Entry]:
        """Those with an error, and then the least confirmed."""
        return sorted(
            self.entries, key=lambda it: (self.standing_of(it).id != "error", -ASSURANCES.index(it.assurance))
        )

    @cached_property
    def to_settle(self) -> dict[str, ToSettle]:
        """By the label of the first page's statement that they belong to."""
        failing = [it for it in self.discrepancies if self.result.is_failing(it.finding)]
        lists = {FAILURE: failures(failing), MISSING: missing_notices(self.first_page.missing.rows, self.discrepancies)}
        return {label: it for label, it in lists.items() if it.items}

    def statements(self) -> list[tuple[str, str]]:
        """Those of the first page, for a format that has no links."""
        return [
            (tr(label), paragraph(text, self.to_settle[label].in_sentences() if label in self.to_settle else ""))
            for label, text in self.first_page.statements()
        ]

    @cached_property
    def products(self) -> dict[str, str]:
        """The name of each that the report speaks of, by its code."""
        names = {code: "" for it in self.discrepancies for code in it.concern.products}
        names |= {row.product_code: row.name for it in self.discrepancies if (row := it.concern.missing)}
        for entry in sorted(
            self.entries, key=lambda it: (bool(it.data), it.data.get("language") == current_locale()[:2])
        ):
            names |= dict.fromkeys(entry.products, entry.issuer_field("name"))
        return dict(sorted(names.items()))

    def line_of(self, entry: Entry) -> tuple[str, ...]:
        """Under `line_headers`."""
        standings = (text for _, text in columns(entry.notice.figures))
        return Status(ASSURANCE_WORDS[entry.assurance]), *standings, entry.as_published, self.standing_of(entry)

    def pattern_of(self, entry: Entry) -> int:
        return self.patterns[entry.notice.outcomes]

    def needs_attention(self, entry: Entry) -> bool:
        return self.standing_of(entry).id != "passed" or len(self.entries) == 1

    def lists_figures_of(self, entry: Entry) -> bool:
        """One by one, besides the line that each notice has."""
        return not self.result.is_large or self.needs_attention(entry)

    def standing_of(self, entry: Entry) -> Status:
        """The worst that concerns the notice, in its file or in the books."""
        if self.result.not_evaluated and any(it.status == "not evaluated" for it in entry.notice.outcomes):
            return Status("incomplete")
        own = {it.standing for it in self.discrepancies_of[entry.number] if not it.finding.booking}
        for word in _STANDINGS:
            if word in own:
                return Status(word)
            if word in self.concerns.in_the_books[entry.number]:
                return Status(word, tr("{outcome} in the books", outcome=tr(word)))
        return Status("warning", tr("disputed")) if entry.assurance == "disputed" else Status("passed")

    @cached_property
    def remarks(self) -> list[str]:
        return [*map(self.worded, remarks(self.result))]

    def facts(self) -> list[Fact]:
        """What identifies the run and its inputs."""
        run = self.result.provenance
        facts = [
            Fact(tr("Date of the run"), self.worded(run.date)),
            Fact(tr("Tool"), f"noticecheck {VERSION}"),
            Fact(tr("Fails on"), tr("errors") if self.result.fail_on == "error" else tr("errors and warnings")),
        ]
        if run.affected_since:
            facts.append(Fact(tr("Scope"), tr("what is affected since {ref}", ref=run.affected_since)))
        digests = [(tr("Rule set SHA-256"), run.rule_set_digest)]
        if run.settings_file:
            digests.append((tr("Settings SHA-256 ({file})", file=run.settings_file), run.settings_digest))
        digests += [(self._label_of(table), table.digest) for table in run.references]
        return facts + [Fact(*it, is_digest=True) for it in digests]

    def _label_of(self, table: Reference) -> str:
        contents = [table.file, tr_count("{count:,} row", "{count:,} rows", table.rows)]
        if table.dates:
            contents.append(self.worded(tr("{first} to {last}", first=table.dates[0], last=table.dates[1])))
        title, listed = tr(table.title), in_list(contents)
        if table.as_of:
            day = self.worded(table.as_of)
            return tr("SHA-256 of the {table} of {day} ({contents})", table=title, day=day, contents=listed)
        return tr("SHA-256 of the {table} ({contents})", table=title, contents=listed)

    def rule_rows(self) -> list[RuleRow]:
        changed = {
            it.rule: tr("{severity} (set by the settings)", severity=tr(it.severity))
            for it in self.result.provenance.severity_changes
        }
        statuses = ("passed", "failed", "waived", "skipped")
        return [
            RuleRow(
                rule, changed.get(rule.id, Status(rule.severity)), *(self.result.count(rule.id, it) for it in statuses)
            )
            for rule in self.result.rules
        ]

    @cached_property
    def waiver_rows(self) -> list[WaiverCells]:
        return [waiver_cells(it, self._waived.get(it.waiver.place)) for it in self.result.waivers]

    def waivers_in_effect(self) -> Listing:
        """Those that cover a finding of this report."""
        return listing(self._waiver_rows(in_effect=True), TERMS)

    def waiver_files(self) -> Listing:
        """Of the same. The first page has no room for them."""
        return listing(self._waiver_rows(in_effect=True), ("notice", "rule", "approved_by", "approved_on", "file"))

    def other_waivers(self) -> Listing:
        return listing(self._waiver_rows(in_effect=False), (*TERMS, "status", "file"))

    def _waiver_rows(self, *, in_effect: bool) -> list[WaiverCells]:
        rows = zip(self.result.waivers, self.waiver_rows, strict=True)
        return [row for it, row in rows if (it.waiver.place in self._waived) == in_effect]

    @cached_property
    def _waived(self) -> dict[Location, tuple[str, str]]:
        """The values of a finding for each waiver that is in effect, by the waiver's place."""
        return {it.finding.waiver.place: (it.found, it.expected) for it in self.discrepancies if it.finding.waiver}

    @cached_property
    def revision_rows(self) -> list[tuple[str, ...]]:
        return [*map(revision_cells, self.result.revisions)]

    def summary(self) -> list[tuple[str, str]]:
        """The first page as labels and texts."""
        page = self.first_page
        return [
            (tr("Verdict"), sentence(page.headline)),
            (tr("Counts"), counts(self.result)),
            *self.statements(),
            *([(tr("Books"), self.books.note)] if self.books else []),
            (tr("Meaning"), tr(MEANING)),
            *((tr("Unconfirmed"), _need_in_sentences(*need)) for need in page.needs),
            *([(tr("Unconfirmed"), tr(NEED_CAVEAT))] if page.needs else []),
            *((tr("Revision"), in_sentences(map(labelled, revision_headers(), it))) for it in self.revision_rows),
            *((tr("Waiver"), waiver_in_a_sentence(it)) for it, _ in self.result.waivers if it.place in self._waived),
        ]

    def grouped(self, outcomes: tuple[Outcome, ...]) -> dict[str, dict[str, list[str]]]:
        """The rules on one notice by their outcome, worst first, and then by its reason."""
        groups: dict[str, dict[str, list[str]]] = {status: {} for status in _OUTCOME_ORDER}
        for rule, outcome in zip(self.result.rules, outcomes, strict=True):
            groups[_status(outcome)].setdefault(self.worded(outcome.reason), []).append(rule.id)
        return {status: by_reason for status, by_reason in groups.items() if by_reason}

    def outcome_text(self, outcome: Outcome) -> str:
        return labelled(tr(_status(outcome)), self.worded(outcome.reason)) if outcome.reason else Status(outcome.status)


def _need_in_sentences(figures: str, count: str, days: str, need: str) -> str:
    notices = tr("{count}, {days}", count=count, days=days) if days else count
    return tr("{figures}. Notices: {notices}. Would confirm it: {need}.", figures=figures, notices=notices, need=need)


def _status(outcome: Outcome) -> str:
    return PASSED_IN_PART if outcome.status == "passed" and outcome.lacking else outcome.status


def _worded(rule: Description) -> Description:
    if rule.topic == HOUSE_TOPIC:
        return rule
    checks = tuple(replace(it, requirement=in_plain_words(it.requirement)) for it in rule.checks)
    return replace(rule, requirement=in_plain_words(rule.requirement), basis=in_plain_words(rule.basis), checks=checks)
