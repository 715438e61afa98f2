"""SARIF 2.1.0. GitHub ignores suppressions, so waived findings are left out."""

import os
from typing import Any
from urllib.parse import quote

from checker.core.locations import Location
from checker.core.outcomes import Description
from checker.core.results import Result
from checker.core.safe_text import visible
from checker.core.version import VERSION
from checker.reporting.as_json import dumps
from checker.reporting.common import fingerprinted, in_repository, remarks

_LONGEST_DESCRIPTION = 1000


def render(result: Result) -> str:
    rule_index = {rule: index for index, rule in enumerate(result.described)}
    results = [
        {
            "ruleId": finding.rule,
            "ruleIndex": rule_index[finding.rule],
            "level": finding.severity,
            "message": _message(finding.message),
            "locations": [_location(finding.location)],
            "relatedLocations": [{"id": index, **_location(place)} for index, place in enumerate(finding.related)],
            "partialFingerprints": {"noticecheck/v1": fingerprint},
        }
        for finding, fingerprint in fingerprinted(result.findings)
    ]
    notifications = [
        {"level": "error", "message": _message(f"{item.rule} could not be evaluated on {item.file}: {item.cause}")}
        for item in result.not_evaluated
    ]
    notifications += [{"level": "note", "message": _message(remark)} for remark in remarks(result)]
    run = {
        "tool": {
            "driver": {"name": "noticecheck", "version": VERSION, "rules": [*map(_rule, result.described.values())]}
        },
        "columnKind": "unicodeCodePoints",
        "invocations": [{"executionSuccessful": not result.not_evaluated, "toolExecutionNotifications": notifications}],
        "results": results,
    }
    return dumps({"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]})


def _rule(rule: Description) -> dict[str, Any]:
    return {
        "id": rule.id,
        "shortDescription": {"text": rule.summary[:_LONGEST_DESCRIPTION]},
        "fullDescription": {"text": rule.requirement[:_LONGEST_DESCRIPTION]},
        "help": {"text": f"{rule.requirement}\n\nBasis: {rule.basis}"},
        "defaultConfiguration": {"level": rule.severity},
    }


def _message(text: str) -> dict[str, str]:
    # Even in plain text, SARIF reads [words](target) as a link.
    return {"text": visible(text).replace("](", "] (") or "No message."}


def _location(place: Location) -> dict[str, Any]:
    region = {
        "startLine": place.line,
        "startColumn": place.column,
        "endLine": place.line,
        "endColumn": place.end_column,
    }
    uri = quote(os.fsencode(in_repository(place.file)))
    return {"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}}
