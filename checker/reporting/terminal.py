"""Findings for a person at a terminal."""

from collections import Counter
from collections.abc import Iterator

from checker.core.causes import with_followers
from checker.core.findings import Finding
from checker.core.locations import Location
from checker.core.phrasing import paragraph
from checker.core.results import Result
from checker.core.safe_text import for_log, visible
from checker.core.translating import tr
from checker.reporting.columns import width
from checker.reporting.common import counts, on_what_to_approve, remarks, waiver_note

_STYLES = {"error": "1;31", "warning": "1;33", "passed": "1;32", "strong": "1", "faint": "2", "related": "36"}
_WIDEST_EXCERPT = 140
_BEFORE_VALUE = 60
_MOST_NOT_EVALUATED = 10


class Terminal:
    def __init__(self, *, colour: bool = False) -> None:
        self._colour = colour

    def render(self, result: Result, *, is_verbose: bool = False) -> str:
        blocks = [self._with_followers(cause, followers) for cause, followers in with_followers(result.findings)]
        blocks += [
            self._not_evaluated(result),
            self._table(result),
            self._approvals(result, is_verbose),
            self._remarks(result, is_verbose),
            self._verdict(result),
        ]
        return "\n\n".join(block for block in blocks if block) + "\n"

    def finding(self, finding: Finding) -> str:
        """The severity is in English in every locale, since editors' problem matchers read it."""
        place = self._paint(for_log(f"{finding.location}:"), "strong")
        label = f"{self._paint(finding.severity, finding.severity)} {self._paint(f'[{finding.rule}]', 'faint')}"
        lines = [f"{place} {label} {visible(finding.message)}", *self._excerpts(finding)]
        lines += [self._aside(tr("check {id}", id=finding.check_id))] if finding.check else []
        return "\n".join(map(for_log, lines))

    def _with_followers(self, cause: Finding, followers: list[Finding]) -> str:
        lines = [self.finding(cause)]
        lines += [self._aside(tr("follows from this:"))] if followers else []
        for it in followers:
            label = f"{self._paint(it.severity, it.severity)} {self._paint(f'[{it.rule}]', 'faint')}"
            check = self._paint(f" ({it.check_id})", "faint") if it.check else ""
            lines.append(for_log(f"    {visible(str(it.location))}: {label} {visible(it.message)}{check}"))
        return "\n".join(lines)

    def _aside(self, text: str) -> str:
        return self._paint(f"  = {text}", "faint")

    def _excerpts(self, finding: Finding) -> Iterator[str]:
        places = [place for place in finding.places if place.text.strip()]
        places.sort(key=lambda place: (place.file != finding.file, *place[:3]))
        gutter = max((len(str(place.line)) for place in places), default=0) + 2
        previous = finding.location._replace(line=0)
        for place in places:
            if place.file != previous.file:
                yield self._paint(f"{'':{gutter - 1}}--> {place}", "faint")
            before, value, after = _cut(place)
            if place[:2] != previous[:2] or len(place.text) > _WIDEST_EXCERPT:
                yield f"{self._paint(f'{place.line:{gutter}} |', 'faint')} {before}{value}{after}"
            mark, style = ("^", finding.severity) if place == finding.location else ("-", "related")
            underline = self._paint(mark * max(width(value), 1), style)
            yield f"{self._paint(' ' * gutter + ' |', 'faint')} {' ' * width(before)}{underline}"
            previous = place

    def _not_evaluated(self, result: Result) -> str:
        label = self._paint(tr("could not be evaluated"), "error")
        lines = [
            for_log(f"{visible(item.file)}: [{item.rule}] {label}: {visible(item.cause)}")
            for item in result.not_evaluated[:_MOST_NOT_EVALUATED]
        ]
        more = len(result.not_evaluated) - len(lines)
        return "\n".join([*lines, tr("... and {count:,} more.", count=more)] if more else lines)

    def _table(self, result: Result) -> str:
        numbers = Counter((finding.rule, finding.severity) for finding in result.findings)
        if not numbers:
            return ""
        from tabulate import tabulate

        rules = sorted({rule for rule, _ in numbers}, key=lambda rule: (-numbers[rule, "error"], rule))
        rows = [(rule, numbers[rule, "error"], numbers[rule, "warning"]) for rule in rules]
        return tabulate(rows, headers=(tr("Rule"), tr("Errors"), tr("Warnings")))

    def _approvals(self, result: Result, is_verbose: bool) -> str:
        """Of a whole archive the waived findings are only counted, since they never get fewer."""
        waived = result.waived if is_verbose or result.provenance.affected_since else ()
        lines = [
            f"{it.location}: {tr('waived')} [{it.check_id}] {paragraph(it.message, waiver_note(it))}" for it in waived
        ]
        lines += [f"{it.place}: {on_what_to_approve(it)}" for it in result.to_approve]
        return "\n".join(for_log(visible(line)) for line in lines)

    def _remarks(self, result: Result, is_verbose: bool) -> str:
        return "\n".join(self._paint(for_log(line), "faint") for line in remarks(result, is_brief=not is_verbose))

    def _verdict(self, result: Result) -> str:
        style = "error" if result.exit_status else "warning" if result.warnings else "passed"
        return self._paint(for_log(counts(result)), style)

    def _paint(self, text: str, style: str) -> str:
        text = visible(text)
        return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if self._colour else text


def _cut(place: Location) -> tuple[str, str, str]:
    """The line before, of and after the value, shortened around it and safe to print."""
    text = place.text.rstrip()
    before, value = text[: place.column - 1], text[place.column - 1 : place.end_column - 1]
    after = text[len(before) + len(value) :]
    if len(text) > _WIDEST_EXCERPT:
        before = f"...{before[-_BEFORE_VALUE:]}" if len(before) > _BEFORE_VALUE else before
        room = _WIDEST_EXCERPT - len(before)
        is_cut = len(value) + len(after) > room
        value, after = value[:room], after[: max(room - len(value), 0)] + ("..." if is_cut else "")
    before, value, after = (for_log(visible(part.replace("\t", "    "))) for part in (before, value, after))
    return before, value, after
