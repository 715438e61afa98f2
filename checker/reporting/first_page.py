"""What a reviewer must be told before signing."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from checker.core.figures import ASSURANCES, AUTHORITIES, FIGURES, Assurance, assurance_of
from checker.core.phrasing import between, counted, either, in_sentences, in_series, stretch
from checker.core.results import CheckedNotice, Coverage, Result
from checker.market.tables.kinds import ADJUSTMENTS
from checker.reporting.books import statement
from checker.reporting.common import verdict
from checker.reporting.figures import AGREEING, ASSURANCE_WORDS, LABELS, TABLES, as_published, what_would_confirm
from checker.rules.model import HOUSE_TOPIC

NEED_HEADERS = ("Unconfirmed", "Notices", "Effective", "Would confirm it")
MEANING = (
    "Confirmed means that TAIFEX's tables or the issuer's terms state the date and each amount of cash, shares and "
    "rights, and partly that they state some. Disputed means that a discrepancy, waived or not, concerns one of "
    "these or the months."
)

NEED_CAVEAT = "A table confirms a figure only if it has a row that states that very figure, and no undated one differs."

_MOST_SPANS = 3
_AS_PUBLISHED = {
    "yes": "every figure is as published",
    "in part": "some figures could not be compared",
    "not known": "nothing could be compared",
    "no": "a figure differs from the source",
    "read from it": "the figures are read from the published document itself",
    "no source": "no source is named",
}


class FirstPage:
    def __init__(self, result: Result) -> None:
        assert result.coverage
        self._result = result
        self.coverage: Coverage = result.coverage
        self._rule_of_missing = next((it.id for it in result.rules if it.decides == "missing"), None)

    @cached_property
    def assurances(self) -> dict[Assurance, int]:
        counts = Counter(assurance_of(it.figures) for it in self._result.notices)
        return {word: counts[word] for word in ASSURANCES}

    @cached_property
    def _superseded(self) -> int:
        """Among the unconfirmed. Their corrections stand in their place."""
        return sum(it.is_superseded and assurance_of(it.figures) == "unconfirmed" for it in self._result.notices)

    @property
    def headline(self) -> str:
        return verdict(self._result) + self.reservations

    @property
    def reservations(self) -> str:
        """It goes on from the verdict, which speaks only of the findings."""
        disputed = self.assurances["disputed"]
        unconfirmed = self.assurances["partly"] + self.assurances["unconfirmed"] - self._superseded
        comparisons = self._result.books.comparisons if self._result.books else ()
        unbooked = sum(it.standing == "skipped" and it.lacks_data for it in comparisons)
        parts = [
            _agreeing(self.without_notice or 0, "adjustment", "has no notice", "have no notice"),
            _agreeing(disputed, "notice", "is disputed", "are disputed"),
            _agreeing(unconfirmed, "notice", "is not confirmed", "are not confirmed"),
            "notices may be missing" * self._may_lack_notices,
            _agreeing(unbooked, "contract", "is not compared with the books", "are not compared with the books"),
        ]
        if not any(parts):
            return ""
        return f"{'. Also,' if self._result.exit_status else ', but'} {in_series(filter(None, parts), 'and')}"

    @property
    def _may_lack_notices(self) -> bool:
        """None is known to be missing, and nothing shows that none is. One day, or a branch, claims no period."""
        run = self._result.provenance
        is_one_day = not any(run.period) and len({it.effective_date for it in self._result.notices}) == 1
        if is_one_day or run.affected_since or self.without_notice:
            return False
        return self.without_notice is None or not self.coverage.has_whole_period

    def statements(self) -> list[tuple[str, str]]:
        """Each with its label."""
        said = {
            "Period": self.period,
            "Confirmation": self._confirmation(),
            "As published": self._as_published(),
            "Missing notices": " ".join(self._missing()),
            "Tables cover": " ".join(self.tables()),
            "Books": self.books,
            "Limits": self._limits(),
        }
        return [(label, text) for label, text in said.items() if text]

    @property
    def period(self) -> str:
        result, ref = self._result, self._result.provenance.affected_since
        if any(result.provenance.period):
            text = f"Notices effective {between(*result.provenance.period)}"
        else:
            text = f"Notices effective {between(*result.period)}" if result.period else "No dated notice"
        return f"{text}. Only what is affected since {ref} is reported." if ref else f"{text}."

    @property
    def books(self) -> str:
        result = self._result
        return statement(result.books, result.provenance.affected_since) if result.books else ""

    def _confirmation(self) -> str:
        result = self._result
        counts = ", ".join(f"{count:,} {ASSURANCE_WORDS[word]}" for word, count in self.assurances.items())
        with_findings = {(it.file, it.document) for it in result.findings}
        faulty = sum(
            assurance_of(it.figures) == "confirmed" for it in result.notices if (it.file, it.number) in with_findings
        )
        sentences = [
            f"Of {counted(len(result.notices), 'notice')}: {counts}",
            _agreeing(faulty, "confirmed notice", "has another discrepancy", "have other discrepancies"),
            _agreeing(self._superseded, "unconfirmed notice", "is superseded", "are superseded"),
        ]
        return in_sentences(sentences)

    def _as_published(self) -> str:
        result = self._result
        words = {(it.file, it.number): as_published(it, it.figures) for it in result.notices}
        counts = Counter(words.values())
        against = (it for it in (*result.findings, *result.waived) if result.described[it.rule].witness == "source")
        others = {key for it in against if words.get(key := (it.file, it.document)) in AGREEING}
        said = (f"for {counted(counts[it], 'notice')} {text}" for it, text in _AS_PUBLISHED.items() if counts[it])
        sentences = [
            "; ".join(said).capitalize(),
            _agreeing(
                len(others),
                "notice",
                "has another discrepancy with its source",
                "have other discrepancies with their sources",
            ),
            "A source shows that a figure was copied rightly, not that it is right" * bool(counts.keys() & AGREEING),
        ]
        return in_sentences(sentences)

    @cached_property
    def without_notice(self) -> int | None:
        """Waived or not. None where the run did not find out."""
        result = self._result
        if self._why_missing_is_unknown():
            return None
        return sum(it.rule == self._rule_of_missing for it in (*result.findings, *result.waived))

    def _why_missing_is_unknown(self) -> str:
        result, coverage = self._result, self.coverage
        is_undone = any(it.rule == self._rule_of_missing for it in result.not_evaluated)
        reasons = {
            "no adjustment table with rows was given": ADJUSTMENTS in coverage.absent,
            "the rule that asks for them did not run": is_undone or not self._rule_of_missing,
            "the report is narrowed to a branch": result.provenance.affected_since,
            "the adjustment table has no row to ask for": not coverage.adjustments,
        }
        return next(filter(reasons.get, reasons), "")

    def _missing(self) -> Iterator[str]:
        coverage, run = self.coverage, self._result.provenance
        if self.without_notice is None:
            yield f"Not known, since {self._why_missing_is_unknown()}."
        else:
            waived = sum(it.rule == self._rule_of_missing for it in self._result.waived)
            adjustments = f"{counted(coverage.adjustments, 'adjustment')} in the adjustment table"
            adjustments += f" {between(*run.period)}" if any(run.period) else " as a whole"
            count = self.without_notice
            verb = "has" if count == 1 else "have"
            yield f"Of {adjustments}, {count:,} {verb} no notice." if count else f"None, of {adjustments}."
            yield from [f"That is waived for {waived:,}."] if waived else []
            if coverage.has_lost_rows:
                yield "A row of the table cannot be read, so others may be missing."
            elif not coverage.has_whole_period:
                yield "The table does not cover the whole period, so others may be missing."
        if drafts := sum(it.is_draft for it in self._result.notices):
            yield f"{_agreeing(drafts, 'notice', 'is only a draft', 'are only drafts')}."
        if earlier := coverage.adjustments_before_archive:
            yield f"Not asked for a notice: {counted(earlier, 'adjustment')} before {run.archive_from}."

    def tables(self) -> Iterator[str]:
        for title, spans in self.coverage.spans.items():
            yield f"{title[0].upper()}{title[1:]}: {_days(spans)}."
        if not self.coverage.spans:
            yield "Nothing: no table that states a figure was given."
        elif self.coverage.absent:
            yield f"Not given: {', '.join(TABLES[it] for it in self.coverage.absent)}."

    def _limits(self) -> str:
        result = self._result
        counts = {
            "skipped on some notices for lack of data": len({gap.rule for gap in result.gaps()}),
            "turned off": len(result.left_out) + len(result.displaced),
            "given another severity": len(result.provenance.severity_changes),
        }
        parts = [f"{counted(count, 'rule')} {what}" for what, count in counts.items() if count]
        if weakened := [it.id for it in result.described.values() if it.figures and not it.confirms]:
            parts.append(f"nothing is confirmed by {either(weakened)}, of which a check is turned off")
        confirming = (it for it in result.rules if it.witness in AUTHORITIES and it.figures and it.confirms)
        if ours := [it.id for it in confirming if it.topic == HOUSE_TOPIC]:
            parts.append(f"a figure may be confirmed by the house rule {either(ours)}, whatever that compares it with")
        return in_sentences([it[0].upper() + it[1:] for it in parts])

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
                either(LABELS[it] for it in FIGURES if it in names[need]).capitalize(),
                f"{len(wanting):,}",
                stretch(*(pick(it.effective_date for it in wanting.values()) for pick in (min, max))),
                need,
            )
            for need, wanting in sorted(notices.items(), key=lambda it: (names[it[0]] == {"months"}, -len(it[1])))
        ]
        unread = sum(not it.figures for it in self._result.notices)
        return rows + [("Every figure", f"{unread:,}", "", "Nothing until the file can be read")] * bool(unread)


def _agreeing(count: int, noun: str, of_one: str, of_several: str) -> str:
    return f"{counted(count, noun)} {of_one if count == 1 else of_several}" if count else ""


def _days(spans: Sequence[tuple[str, str]]) -> str:
    if len(spans) <= _MOST_SPANS:
        return ", ".join(stretch(*it) for it in spans) or "no dates"
    kind = "days" if all(first == last for first, last in spans) else "separate stretches"
    return f"{len(spans):,} {kind} from {spans[0][0]} to {spans[-1][1]}"
