"""SARIF 2.1.0. GitHub ignores suppressions, so waived findings are left out."""

import os
import re
from typing import Any
from urllib.parse import quote

from checker.core.findings import Finding, worst_first
from checker.core.locations import Location
from checker.core.outcomes import Description
from checker.core.phrasing import in_list, paragraph
from checker.core.results import Result
from checker.core.safe_text import visible
from checker.core.translating import tr
from checker.core.version import VERSION
from checker.reporting.as_json import dumps
from checker.reporting.common import fingerprinted, in_repository, on_what_to_approve, remarks

_LONGEST_DESCRIPTION = 1000
_MOST_RESULTS = 25_000
_MOST_RELATED = 100


def render(result: Result) -> str:
    rule_index = {rule: index for index, rule in enumerate(result.described)}
    kept = set(map(id, worst_first(result.findings)[:_MOST_RESULTS]))
    results = [
        _result(finding, rule_index[finding.rule], fingerprint)
        for finding, fingerprint in fingerprinted(result.findings)
        if id(finding) in kept
    ]
    undone = (tr("{rule} could not be evaluated on {file}: {cause}", **it._asdict()) for it in result.not_evaluated)
    notifications = [{"level": "error", "message": _message(cause)} for cause in undone]
    notes = (*map(on_what_to_approve, result.to_approve), *remarks(result))
    notifications += [{"level": "note", "message": _message(remark)} for remark in notes]
    if more := len(result.findings) - len(results):
        cause = tr(
            "{more:,} more findings are left out, because GitHub takes at most {most:,}.", more=more, most=_MOST_RESULTS
        )
        notifications.append({"level": "warning", "message": _message(cause)})
    run = {
        "tool": {
            "driver": {"name": "noticecheck", "version": VERSION, "rules": [*map(_rule, result.described.values())]}
        },
        "columnKind": "unicodeCodePoints",
        "invocations": [{"executionSuccessful": not result.not_evaluated, "toolExecutionNotifications": notifications}],
        "results": results,
    }
    return dumps({"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]})


def _result(finding: Finding, rule_index: int, fingerprint: str) -> dict[str, Any]:
    related = dict(enumerate(finding.related[:_MOST_RELATED], 1))
    # GitHub shows a related location only where the message links to it.
    links = [f"[{_label(place, finding)}]({number})" for number, place in related.items()]
    see = tr("See {links}.", links=in_list(links)) if links else ""
    return {
        "ruleId": finding.rule,
        "ruleIndex": rule_index,
        "level": finding.severity,
        "message": {"text": paragraph(_message(finding.message)["text"], see)},
        "locations": [_location(finding.location)],
        "relatedLocations": [{"id": number, **_location(place)} for number, place in related.items()],
        "properties": {"check": finding.check},
        "partialFingerprints": {"noticecheck/v1": fingerprint, "primaryLocationLineHash": f"{fingerprint[:16]}:1"},
    }


def _label(place: Location, finding: Finding) -> str:
    if place.file == finding.file:
        label = tr("line {line}", line=place.line)
    else:
        label = tr("line {line} of {file}", line=place.line, file=in_repository(place.file))
    return re.sub(r"[\[\]\\]", r"\\\g<0>", _message(label)["text"])


def _rule(rule: Description) -> dict[str, Any]:
    return {
        "id": rule.id,
        "shortDescription": {"text": rule.summary[:_LONGEST_DESCRIPTION]},
        "fullDescription": {"text": rule.requirement[:_LONGEST_DESCRIPTION]},
        "help": {"text": "\n\n".join((rule.requirement, tr("Basis: {basis}", basis=rule.basis)))},
        "defaultConfiguration": {"level": rule.severity},
    }


def _message(text: str) -> dict[str, str]:
    # Even in plain text, SARIF reads [words](target) as a link and {0} as a placeholder.
    return {"text": visible(text).replace("](", "] (").replace("{", "{{").replace("}", "}}") or tr("No message.")}


def _location(place: Location) -> dict[str, Any]:
    region = {
        "startLine": place.line,
        "startColumn": place.column,
        "endLine": place.line,
        "endColumn": place.end_column,
    }
    uri = quote(os.fsencode(in_repository(place.file)))
    return {"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}}
