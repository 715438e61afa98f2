"""Findings as Markdown, for a pull request comment or a job summary."""

from collections.abc import Iterable, Sequence

from tabulate import tabulate

from checker.core.findings import worst_first
from checker.core.phrasing import paragraph
from checker.core.results import Result
from checker.core.safe_text import for_markdown
from checker.core.translating import tr
from checker.reporting.common import (
    cell,
    counts,
    in_repository,
    on_what_to_approve,
    remarks,
    standing,
    verdict,
    waiver_note,
)

_LONGEST_CELL = 1000


def render(result: Result, *, most_rows: int | None = None) -> str:
    rows: list[Sequence[str]] = [
        (tr("not evaluated"), in_repository(it.file), it.rule, it.cause, "", "") for it in result.not_evaluated
    ]
    rows += [
        (
            tr(standing(finding)),
            f"{in_repository(finding.file)}:{finding.line}",
            finding.check_id,
            paragraph(finding.message, waiver_note(finding)).rstrip(),
            *map(cell, finding.values_to_show),
        )
        for finding in worst_first((*result.findings, *result.waived))
    ]
    shown, approvals = rows[:most_rows], result.to_approve[:most_rows]
    more = len(rows) - len(shown) + len(result.to_approve) - len(approvals)
    blocks = [
        f"## noticecheck: {tr(verdict(result))}",
        for_markdown(counts(result)),
        bullets(_shortened(on_what_to_approve(it)) for it in approvals),
        table((tr("Severity"), tr("Where"), tr("Rule"), tr("Finding"), tr("Found"), tr("Expected")), shown),
        tr("{count:,} more do not fit here. Run `check` to see them.", count=more) if more else "",
        bullets(remarks(result)),
    ]
    return joined(blocks)


def table(headers: Sequence[str], rows: Iterable[Sequence[object]], *, is_padded: bool = True) -> str:
    """tabulate pads by display width, so Chinese lines up. In a long table one wide cell would pad every row."""
    if not (cells := [[for_markdown(_shortened(str(value))) for value in row] for row in rows]):
        return ""
    if is_padded:
        return tabulate(cells, headers, tablefmt="github", disable_numparse=True)
    return "\n".join(f"| {' | '.join(row)} |" for row in (headers, ["---"] * len(headers), *cells))


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {for_markdown(line)}" for line in lines)


def joined(blocks: Iterable[str]) -> str:
    return "\n\n".join(block for block in blocks if block) + "\n"


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_CELL else f"{text[:_LONGEST_CELL]}..."
