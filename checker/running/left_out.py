"""The notices whose figures `adjustments` and `contracts` do not use."""

from collections import defaultdict
from dataclasses import dataclass

from checker.core.findings import Finding
from checker.core.results import Result
from checker.core.translating import tr


@dataclass(frozen=True)
class LeftOut:
    file: str
    cause: str

    @classmethod
    def because_of(cls, error: Finding) -> "LeftOut":
        cause = tr("{rule}, line {line}: {message}", rule=error.rule, line=error.line, message=error.message)
        return cls(error.file, cause)


def errors_by_notice(result: Result) -> dict[tuple[str, int], list[Finding]]:
    """By its file and number, for each notice that has any and that no correction supersedes."""
    standing, errors = {(it.file, it.number) for it in result.notices if not it.is_superseded}, defaultdict(list)
    for finding in result.findings:
        if finding.severity == "error" and (finding.file, finding.document) in standing:
            errors[finding.file, finding.document].append(finding)
    return dict(errors)
