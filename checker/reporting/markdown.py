"""Findings as Markdown, for a pull request comment or a job summary."""

from collections.abc import Iterable, Sequence

from tabulate import tabulate

from checker.core.findings import worst_first
from checker.core.results import Result
from checker.core.safe_text import for_markdown
from checker.reporting.common import cell, counts, in_repository, remarks, standing, verdict, waiver_note

_LONGEST_CELL = 1000


def render(result: Result, *, most_rows: int | None = None) -> str:
    rows = [("not evaluated", in_repository(item.file), item.rule, item.cause, "", "") for item in result.not_evaluated]
    rows += [
        (
            standing(finding),
            f"{in_repository(finding.file)}:{finding.line}",
            finding.check_id,
            f"{finding.message} {waiver_note(finding)}".rstrip(),
            cell(finding.found),
            cell(finding.expected),
        )
        for finding in worst_first((*result.findings, *result.waived))
    ]
    shown = rows[:most_rows]
    blocks = [
        f"## noticecheck: {verdict(result)}",
        for_markdown(counts(result)),
        table(("Severity", "Where", "Rule", "Finding", "Found", "Expected"), shown),
        f"{len(rows) - len(shown):,} more do not fit here. Run `check` to see them." if len(shown) < len(rows) else "",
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
