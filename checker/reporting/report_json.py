"""The discrepancy report as JSON: what `check --format json` prints, and the evidence."""

from collections.abc import Iterator
from typing import Any

from checker.core.exact import with_decimals
from checker.core.figures import KeyFigure, assurance_of
from checker.core.outcomes import Outcome
from checker.core.results import Result, Revised, WaiverUse
from checker.reporting.as_json import as_plain, dumps, one_line
from checker.reporting.common import verdict
from checker.reporting.first_page import FirstPage


def render(result: Result) -> bytes:
    run, page = result.provenance, FirstPage(result)
    evidence = {
        "date": run.date,
        "commit": run.commit,
        "period": dict(zip(("from", "to"), run.period, strict=True)),
        "verdict": verdict(result),
        "headline": page.headline,
        "assurance": page.assurances,
        "coverage": {
            **page.missing.as_plain(),
            "has_whole_period": page.coverage.has_whole_period,
            "as_of": page.coverage.as_of,
            "tables": [
                {"table": title, "from": first, "to": last}
                for title, spans in page.coverage.spans.items()
                for first, last in spans
            ],
        },
        "rule_set_sha256": run.rule_set_digest,
        "settings": {"file": run.settings_file, "sha256": run.settings_digest} if run.settings_file else None,
        "references": [
            {"file": table.file, "table": table.title, "as_of": table.as_of, "sha256": table.digest}
            for table in run.references
        ],
        "waivers": [*map(_waiver, result.waivers)],
        "requirements": {
            it.id: {
                "requirement": it.requirement,
                "basis": it.basis,
                "witness": it.witness,
                "checks": {check.name: check.requirement for check in it.checks},
            }
            for it in result.described.values()
        },
    }
    head = dumps(as_plain(result) | evidence).removesuffix("\n}\n")
    return f'{head},\n  "notices": [{",".join(_notices(result))}\n  ]\n}}\n'.encode()


def _notices(result: Result) -> Iterator[str]:
    """One line for each figure, and one for all outcomes, which keeps a large report small and quick to write."""
    revisions = {it.notice.id: _revision(it) for it in result.revisions}
    for notice in result.notices:
        figures = ",".join(f"\n        {one_line(_figure(it))}" for it in notice.figures)
        fields = {
            "file": one_line(notice.file),
            "document": notice.number,
            "sha256": one_line(notice.digest),
            "source_sha256": one_line(notice.source_digest or None),
            "review": one_line(notice.review and {"by": notice.review.by, "on": notice.review.on}),
            "assurance": one_line(assurance_of(notice.figures)),
            "figures": f"[{figures}\n      ]",
            "revision": one_line(revisions.get(notice.id)),
            "outcomes": one_line({rule: _outcome(it) for rule, it in result.outcomes_of(notice).items()}),
        }
        yield "\n    {" + ",".join(f'\n      "{key}": {text}' for key, text in fields.items()) + "\n    }"


def _waiver(use: WaiverUse) -> dict[str, Any]:
    it, keys = use.waiver, ("notice", "rule", "found", "expected", "reason", "approved_by", "approved_on", "expires")
    return {key: getattr(it, key) for key in keys} | {
        "governs": "notice" if it.notice_governs else None,
        "status": use.status,
        "file": it.place.file,
    }


def _revision(revised: Revised) -> dict[str, Any]:
    changes = [with_decimals(it._asdict()) for it in revised.changes]
    return {"withdrawn": False, **revised.notice.data["revision"], "published": revised.published, "changes": changes}


def _figure(figure: KeyFigure) -> dict[str, Any]:
    return {
        "figure": figure.name,
        "symbol": figure.symbol,
        "value": figure.value,
        "standing": figure.standing,
        "confirmed_by": figure.confirmed_by,
        "disputed_by": figure.disputed_by,
        "would_confirm": figure.would_confirm,
    }


def _outcome(outcome: Outcome) -> dict[str, str]:
    return {"status": outcome.status} | ({"reason": outcome.reason} if outcome.reason else {})
