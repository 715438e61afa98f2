"""A GitLab Code Quality report."""

from checker.core.findings import Finding
from checker.core.locations import Location
from checker.core.results import Result
from checker.core.safe_text import visible
from checker.reporting.as_json import dumps
from checker.reporting.common import fingerprinted, in_repository, why_not_evaluated

_SEVERITIES = {"error": "major", "warning": "minor"}


def render(result: Result) -> str:
    undone = [
        Finding(item.rule, "error", why_not_evaluated(item), Location(item.file)) for item in result.not_evaluated
    ]
    issues = [
        {
            "description": visible(finding.message),
            "check_name": finding.rule,
            "fingerprint": fingerprint,
            "severity": _SEVERITIES[finding.severity],
            "location": {"path": in_repository(finding.file), "lines": {"begin": finding.line}},
        }
        for finding, fingerprint in fingerprinted([*result.findings, *undone])
    ]
    return dumps(issues)
