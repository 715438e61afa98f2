"""A result for programs."""

import json
import re
from datetime import date
from decimal import Decimal
from typing import Any, get_args

from checker.core.approvals import ToApprove, Waiver
from checker.core.exact import spell, to_figure
from checker.core.findings import Finding
from checker.core.locations import Location
from checker.core.outcomes import Status
from checker.core.results import Result
from checker.core.version import VERSION
from checker.reporting import books

_WAIVER_KEYS = ("reason", "approved_by", "approved_on", "expires")
_UNSAFE = re.compile("[\ud800-\udfff\x7f-\x9f]|(?<=#)#(?=\\w*\\[)")


def render(result: Result) -> str:
    return dumps(as_plain(result))


def dumps(value: Any) -> str:
    return _safe(json.dumps(value, indent=2, ensure_ascii=False, default=_plain)) + "\n"


def one_line(value: Any) -> str:
    return _safe(json.dumps(value, ensure_ascii=False, default=_plain))


def _safe(text: str) -> str:
    """A file name may hold bytes that are no text, or what a terminal or a CI runner would obey."""
    return _UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def as_plain(result: Result) -> dict[str, Any]:
    return {
        "version": VERSION,
        "summary": {
            "notices": len(result.notices),
            "errors": result.errors,
            "warnings": result.warnings,
            "waived": len(result.waived),
            "not_evaluated": len(result.not_evaluated),
            "exit_status": result.exit_status,
        },
        "findings": [_finding(finding) for finding in result.findings],
        "waived": [_finding(finding) for finding in result.waived],
        "to_approve": [*map(_to_approve, result.to_approve)],
        "severity_changes": [change._asdict() for change in result.provenance.severity_changes],
        "changed_since": result.provenance.changed_since,
        "not_narrowed": result.provenance.not_narrowed,
        "date": result.provenance.date if result.provenance.is_date_given else None,
        "settings": result.provenance.settings_file or None,
        "settings_passed_over": result.provenance.settings_passed_over,
        "passed_over": dict(result.excluded) | ({"not notices": len(result.passed_over)} if result.passed_over else {}),
        "not_evaluated": [item._asdict() for item in result.not_evaluated],
        "skipped": [gap._asdict() for gap in result.gaps()],
        "turned_off": list(result.left_out),
        "archive_from": result.provenance.archive_from,
        "tables": [
            {
                "file": it.file,
                "table": it.title,
                "rows": it.rows,
                "as_of": it.as_of,
                "unrecognised_columns": it.unrecognised_columns,
            }
            for it in result.provenance.references
        ],
        "books": result.books and books.as_plain(result.books),
        "rules": {
            rule.id: {status.replace(" ", "_"): result.count(rule.id, status) for status in get_args(Status)}
            for rule in result.rules
        },
    }


def _finding(finding: Finding) -> dict[str, Any]:
    return {
        "rule": finding.rule,
        "check": finding.check,
        "severity": finding.severity,
        **_place(finding.location),
        "message": finding.message,
        "found": finding.found,
        "expected": finding.expected,
        "related": [_place(place) for place in finding.related],
        "follows": finding.follows,
        **({"original_severity": finding.original_severity} if finding.original_severity else {}),
        **({"waiver": _waiver(finding.waiver)} if finding.waiver else {}),
    }


def _waiver(waiver: Waiver) -> dict[str, Any]:
    return {key: getattr(waiver, key) for key in _WAIVER_KEYS} | {
        "governs": "notice" if waiver.notice_governs else None
    }


def _to_approve(it: ToApprove) -> dict[str, Any]:
    said = {key: getattr(it, key) for key in ("subject", "by", "on", "reason")}
    return {"kind": it.kind, "file": it.place.file, "line": it.place.line, **said, "rule": it.waiver and it.waiver.rule}


def _place(place: Location) -> dict[str, Any]:
    return {"file": place.file, "line": place.line, "column": place.column, "path": place.path}


def _plain(value: Decimal | date) -> int | float | str:
    """A figure is a JSON number where that spells it exactly, else its digits as text."""
    if isinstance(value, date):
        return value.isoformat()
    figure = to_figure(value)
    return spell(value) if isinstance(figure, dict) else figure
