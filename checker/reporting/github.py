"""Annotations for GitHub Actions. A step shows ten of each level, so the job summary has the whole list."""

from checker.core.findings import worst_first
from checker.core.results import Result
from checker.core.safe_text import for_log, visible
from checker.core.translating import tr
from checker.reporting import markdown
from checker.reporting.common import counts, in_repository, on_what_to_approve, remarks, why_not_evaluated

SUMMARY_BYTES = 1024 * 1024


def render(result: Result) -> str:
    lines = [
        _command("error", why_not_evaluated(item), file=in_repository(item.file), title=item.rule)
        for item in result.not_evaluated
    ]
    for finding in worst_first(result.findings):
        see = (tr("See {place}", place=f"{in_repository(it.file)}:{it.line}") for it in finding.related)
        message = "\n".join([visible(finding.message), *see])
        position = {"line": finding.line, "endLine": finding.line, "col": finding.column}
        position["endColumn"] = max(finding.location.end_column - 1, finding.column)
        file = in_repository(finding.file)
        lines.append(_command(finding.severity, message, file=file, **position, title=finding.rule))
    for it in result.to_approve:
        place = {"file": in_repository(it.place.file), "line": it.place.line}
        lines.append(_command("notice", on_what_to_approve(it), **place, title=it.kind))
    lines += [for_log(visible(line)) for line in (*remarks(result), counts(result))]
    return "\n".join(lines) + "\n"


def job_summary(result: Result, room: int = SUMMARY_BYTES) -> str:
    """GitHub drops a summary that is too long, so the least severe findings give way."""
    rows = len(result.findings) + len(result.waived) + len(result.not_evaluated) + len(result.to_approve)
    while len((text := markdown.render(result, most_rows=rows)).encode()) > room:
        if not rows:
            return ""
        rows = min(rows * room // len(text.encode()), rows - 1)
    return text


def _command(level: str, message: str, **properties: object) -> str:
    settings = ",".join(
        f"{name}={_escaped(str(value)).replace(':', '%3A').replace(',', '%2C')}" for name, value in properties.items()
    )
    return f"::{level} {settings}::{_escaped(message)}"


def _escaped(text: str) -> str:
    return visible(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")).replace("##[", "## [")
