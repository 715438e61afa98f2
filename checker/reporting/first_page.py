"""What a reviewer must be told before signing."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, cached_property

from checker.core.coverage import Coverage
from checker.core.figures import ASSURANCES, AUTHORITIES, FIGURES, LABELS, Assurance, assurance_of
from checker.core.phrasing import (
    between,
    counted_notices,
    either,
    in_clauses,
    in_list,
    in_sentences,
    labelled,
    paragraph,
    sentence,
    stretch,
)
from checker.core.results import CheckedNotice, Result
from checker.core.translating import tr, tr_as, tr_count, translatable
from checker.core.verdict import NoticeId
from checker.reporting import figures
from checker.reporting.books import statement
from checker.reporting.common import closures, verdict
from checker.reporting.figures import AGREEING, ASSURANCE_WORDS, TABLES, as_published, what_would_confirm
from checker.reporting.missing_notices import MissingNotices
from checker.reporting.plain_words import wording
from checker.reporting.users_texts import users_texts
from checker.reporting.words import Wording, capitalised
from checker.rules.model import HOUSE_TOPIC

FAILURE, MISSING = translatable("Why it failed"), translatable("Missing notices")
NEED_HEADERS = (
    translatable("Unconfirmed"),
    translatable("Notices"),
    translatable("Effective"),
    translatable("Would confirm it"),
)
MEANING = translatable(
    "Confirmed means that fresh tables of TAIFEX or of the issuer state the date and each amount of cash, shares and "
    "rights, and partly that they state some. Disputed means that a discrepancy concerns a figure, and that no waiver "
    "says that the notice governs."
)
NEED_CAVEAT = translatable(
    "A table confirms a figure only if it states that very figure, and is no older than the trading day before the "
    "adjustment."
)

_MOST_SPANS = 3
_AS_PUBLISHED = {
    figures.YES: translatable("for {notices} every figure is as published"),
    figures.IN_PART: translatable("for {notices} some figures could not be compared"),
    figures.NOT_KNOWN: translatable("for {notices} nothing could be compared"),
    figures.NO: translatable("for {notices} a figure differs from the source"),
    figures.READ_FROM_IT: translatable("for {notices} the figures are read from the published document itself"),
    figures.NO_SOURCE: translatable("for {notices} no source is named"),
    figures.REVISED: translatable("for {notices} the firm has revised what was published"),
}


class FirstPage:
    def __init__(self, result: Result) -> None:
        assert result.coverage
        self._result = result
        self.coverage: Coverage = result.coverage
        self.missing = MissingNotices(result, result.coverage)

    @cached_property
    def worded(self) -> Wording:
        return cache(wording(users_texts(self._result)))

    @cached_property
    def assurances(self) -> dict[Assurance, int]:
        counts = Counter(assurance_of(it.figures) for it in self._result.notices)
        return {word: counts[word] for word in ASSURANCES}

    @cached_property
    def _superseded(self) -> int:
        """Among the unconfirmed. Nothing is due by them."""
        return sum(not it.is_in_force and assurance_of(it.figures) == "unconfirmed" for it in self._result.notices)

    @cached_property
    def tiles(self) -> dict[str, tuple[str, int]]:
        """By its style, the words for each kind of notice and their number. The headline counts the same."""
        tiles: dict[str, tuple[str, int]] = {
            word: (tr(ASSURANCE_WORDS[word]), count - self._superseded * (word == "unconfirmed"))
            for word, count in self.assurances.items()
        }
        return tiles | ({"superseded": (tr("superseded or withdrawn"), self._superseded)} if self._superseded else {})

    @property
    def headline(self) -> str:
        return tr(self.headline_form, verdict=tr(verdict(self._result)), reservations=self.reservations)

    @property
    def headline_form(self) -> str:
        if not self.reservations:
            return "{verdict}"
        if self._result.exit_status:
            return translatable("{verdict}. Also, {reservations}")
        return translatable("{verdict}, but {reservations}")

    @cached_property
    def reservations(self) -> str:
        """What the verdict leaves out, since it speaks only of the findings."""
        missing = self.missing.count or 0
        disputed, partly, unconfirmed = (self.tiles[it][1] for it in ("disputed", "partly", "unconfirmed"))
        comparisons = self._result.books.comparisons if self._result.books else ()
        unbooked = sum(it.standing == "skipped" and it.lacks_data for it in comparisons)
        clauses = _if_any(
            (missing, tr_count("{count:,} adjustment has no notice", "{count:,} adjustments have no notice", missing)),
            (disputed, tr_count("{count:,} notice is disputed", "{count:,} notices are disputed", disputed)),
            (
                unconfirmed,
                tr_count("{count:,} notice is not confirmed", "{count:,} notices are not confirmed", unconfirmed),
            ),
            (
                partly,
                tr_count(
                    "{count:,} notice is only partly confirmed", "{count:,} notices are only partly confirmed", partly
                ),
            ),
            (self._may_lack_notices, tr("notices may be missing")),
            (
                unbooked,
                tr_count(
                    "{count:,} contract is not compared with the books",
                    "{count:,} contracts are not compared with the books",
                    unbooked,
                ),
            ),
        )
        *others, last = clauses or [""]
        return tr_as("clauses", "{others} and {last}", others=in_list(others), last=last) if others else last

    @property
    def _may_lack_notices(self) -> bool:
        """None is known to be missing, and nothing shows that none is. One day, or a branch, claims no period."""
        run = self._result.provenance
        is_one_day = not any(run.period) and len({it.effective_date for it in self._result.notices}) == 1
        if is_one_day or run.affected_since or self.missing.count:
            return False
        return self.missing.count is None or not self.coverage.has_whole_period

    def statements(self) -> list[tuple[str, str]]:
        """Each with its label, which is an id and is shown through `tr`."""
        said = {
            FAILURE: self._why_it_failed(),
            translatable("Period"): self._period(),
            translatable("Confirmation"): self._confirmation(),
            translatable("As published"): self._as_published(),
            MISSING: self.worded(paragraph(*self.missing.sentences())),
            translatable("Tables cover"): paragraph(*self.tables()),
            translatable("Books"): self.books,
            translatable("Reviews"): self._reviews(),
            translatable("Commit"): self._commit(),
            translatable("Limits"): self._limits(),
        }
        return [(label, text) for label, text in said.items() if text]

    def _why_it_failed(self) -> str:
        result = self._result
        if not (count := sum(map(result.is_failing, result.findings))):
            return ""
        if result.fail_on == "error":
            return tr_count("{count:,} error is not waived.", "{count:,} errors are not waived.", count)
        return tr_count(
            "This run fails on warnings too, and {count:,} discrepancy is not waived.",
            "This run fails on warnings too, and {count:,} discrepancies are not waived.",
            count,
        )

    def _period(self) -> str:
        run = self._result.provenance
        period = run.period if any(run.period) else self._result.period
        text = tr("Notices effective {period}.", period=between(*period)) if period else tr("No dated notice.")
        scope = tr("Only what is affected since {ref} is reported.", ref=run.affected_since)
        return paragraph(*map(self.worded, (text, *closures(self._result))), scope if run.affected_since else "")

    @property
    def books(self) -> str:
        result = self._result
        return self.worded(statement(result.books, result.provenance.affected_since)) if result.books else ""

    def _confirmation(self) -> str:
        result = self._result
        counts = in_list(
            tr_as("notices", "{count:,} {assurance}", count=count, assurance=words)
            for words, count in self.tiles.values()
        )
        with_findings = {(it.file, it.document) for it in result.findings}
        faulty = sum(
            assurance_of(it.figures) == "confirmed" for it in result.notices if (it.file, it.number) in with_findings
        )
        total = tr_count(
            "Of {count:,} notice: {counts}", "Of {count:,} notices: {counts}", len(result.notices), counts=counts
        )
        remark = tr_count(
            "{count:,} confirmed notice has another discrepancy",
            "{count:,} confirmed notices have other discrepancies",
            faulty,
        )
        return in_sentences((total, remark if faulty else ""))

    @cached_property
    def differing_from_source(self) -> set[NoticeId]:
        result = self._result
        found = (*result.findings, *result.waived)
        return {(it.file, it.document) for it in found if result.described[it.rule].witness == "source"}

    def _as_published(self) -> str:
        result = self._result
        words = {(it.file, it.number): as_published(it, it.figures) for it in result.notices}
        counts = Counter(words.values())
        others = sum(words.get(it) in AGREEING for it in self.differing_from_source)
        said = (tr(text, notices=counted_notices(counts[it])) for it, text in _AS_PUBLISHED.items() if counts[it])
        remarks = _if_any(
            (
                others,
                tr_count(
                    "{count:,} notice has another discrepancy with its source",
                    "{count:,} notices have other discrepancies with their sources",
                    others,
                ),
            ),
            (
                len(counts.keys() & AGREEING),
                tr("A source shows that a figure was copied rightly, not that it is right"),
            ),
        )
        return in_sentences((capitalised(in_clauses(said)), *remarks))

    def _reviews(self) -> str:
        notices = [it for it in self._result.notices if it.is_in_force]
        return tr_count(
            "{count:,} of {notices} in force has been reviewed, and is unchanged since.",
            "{count:,} of {notices} in force have been reviewed, and are unchanged since.",
            sum(it.review is not None for it in notices),
            notices=counted_notices(len(notices)),
        )

    def _commit(self) -> str:
        return self._result.provenance.commit or tr(
            "None: the files are not in a git repository, or some are not committed. "
            "So nothing proves who gave an approval."
        )

    def tables(self) -> Iterator[str]:
        for title, spans in self.coverage.spans.items():
            yield sentence(labelled(capitalised(tr(title)), self.worded(_days(spans))))
        if not self.coverage.spans:
            yield tr("Nothing: no table that states a figure was given.")
        elif self.coverage.absent:
            yield tr("Not given: {tables}.", tables=in_list(tr(TABLES[it]) for it in self.coverage.absent))

    def _limits(self) -> str:
        result = self._result
        skipped, changed = len({gap.rule for gap in result.gaps()}), len(result.provenance.severity_changes)
        off = len(result.left_out)
        parts = _if_any(
            (
                skipped,
                tr_count(
                    "{count:,} rule skipped on some notices for lack of data",
                    "{count:,} rules skipped on some notices for lack of data",
                    skipped,
                ),
            ),
            (off, tr_count("{count:,} rule turned off", "{count:,} rules turned off", off)),
            (
                changed,
                tr_count("{count:,} rule given another severity", "{count:,} rules given another severity", changed),
            ),
        )
        confirming = (it for it in result.rules if it.witness in AUTHORITIES and it.figures)
        if ours := [it.id for it in confirming if it.topic == HOUSE_TOPIC]:
            parts.append(
                tr(
                    "A figure may be confirmed by the house rule {rules}, whatever that compares it with",
                    rules=either(ours),
                )
            )
        return in_sentences(parts)

    @cached_property
    def needs(self) -> list[tuple[str, str, str, str]]:
        """Under `NEED_HEADERS`, a line for each thing that would confirm some figure."""
        names: dict[str, set[str]] = defaultdict(set)
        notices: dict[str, dict[int, CheckedNotice]] = defaultdict(dict)
        for number, notice in enumerate(self._result.notices):
            for figure in (it for it in notice.figures if it.standing == "unconfirmed"):
                need = what_would_confirm(notice, figure)
                names[need].add(figure.name)
                notices[need][number] = notice
        rows = [
            (
                capitalised(either(tr(LABELS[it]) for it in FIGURES if it in names[need])),
                f"{len(wanting):,}",
                self.worded(stretch(*(pick(it.effective_date for it in wanting.values()) for pick in (min, max)))),
                need,
            )
            for need, wanting in sorted(notices.items(), key=lambda it: (names[it[0]] == {"months"}, -len(it[1])))
        ]
        unread = sum(not it.figures for it in self._result.notices)
        return rows + [(tr("Every figure"), f"{unread:,}", "", tr("Nothing until the file can be read"))] * bool(unread)


def _if_any(*counted: tuple[int, str]) -> list[str]:
    return [text for count, text in counted if count]


def _days(spans: Sequence[tuple[str, str]]) -> str:
    if len(spans) <= _MOST_SPANS:
        return in_list(stretch(*it) for it in spans) or tr("no dates")
    period = between(spans[0][0], spans[-1][1])
    if all(first == last for first, last in spans):
        return tr("{count:,} days {period}", count=len(spans), period=period)
    return tr("{count:,} separate stretches {period}", count=len(spans), period=period)
