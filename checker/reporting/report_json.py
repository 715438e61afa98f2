"""The discrepancy report as JSON: what `check --format json` prints, and the evidence."""

from checker.core.outcomes import Outcome
from checker.core.results import Result
from checker.reporting.as_json import as_plain, dumps
from checker.reporting.common import verdict
from checker.reporting.witnesses import testimonies


def render(result: Result) -> bytes:
    run = result.provenance
    evidence = {
        "date": run.date,
        "period": dict(zip(("from", "to"), run.period, strict=True)),
        "verdict": verdict(result),
        "rule_set_sha256": run.rule_set_digest,
        "settings": {"file": run.settings_file, "sha256": run.settings_digest} if run.settings_file else None,
        "references": [
            {"file": table.file, "table": table.title, "as_of": table.as_of, "sha256": table.digest}
            for table in run.references
        ],
        "requirements": {
            it.id: {
                "requirement": it.requirement,
                "basis": it.basis,
                "witness": it.witness,
                "checks": {check.name: check.requirement for check in it.checks},
            }
            for it in result.described.values()
        },
        "notices": [
            {
                "file": notice.file,
                "document": notice.number,
                "sha256": notice.digest,
                "witnesses": testimony,
                "outcomes": {rule: _outcome(outcome) for rule, outcome in result.outcomes_of(notice).items()},
            }
            for notice, testimony in zip(result.notices, testimonies(result), strict=True)
        ],
    }
    return dumps(as_plain(result) | evidence).encode()


def _outcome(outcome: Outcome) -> dict[str, str]:
    return {"status": outcome.status} | ({"reason": outcome.reason} if outcome.reason else {})
