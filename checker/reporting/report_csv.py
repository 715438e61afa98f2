"""The discrepancy report as one table for Excel: the discrepancies, then the run, then every other outcome."""

import csv
import io
import re
from collections.abc import Iterator

from checker.core.results import Result
from checker.core.safe_text import visible
from checker.reporting.common import counts, remarks, verdict
from checker.reporting.dossier import DISCREPANCY_HEADERS, Dossier

# A formula, or a code whose leading zeros Excel would drop.
_ACTED_ON = re.compile(r"\s*[=+\-@＝＋－＠]|0\d+$")
_NUMBER = re.compile(r"-\d+(\.\d+)?")


def render(result: Result) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, DISCREPANCY_HEADERS)
    writer.writeheader()
    writer.writerows({header: _as_text(value) for header, value in row.items()} for row in _rows(Dossier(result)))
    # Excel reads UTF-8 only if the mark is there.
    return text.getvalue().encode("utf-8-sig")


def _rows(dossier: Dossier) -> Iterator[dict[str, str]]:
    result = dossier.result
    yield from (discrepancy.cells() for discrepancy in dossier.discrepancies)
    facts = [("Verdict", f"{verdict(result)}. {counts(result)}"), *dossier.facts()]
    facts += [("Remark", remark) for remark in remarks(result)]
    yield from ({"Outcome": "run", "Finding": label, "Found": value} for label, value in facts)
    for entry in dossier.entries:
        notice = {"Notice": entry.name, "Issuer": entry.issuer}
        yield notice | {"Outcome": "run", "Finding": "Notice SHA-256", "Found": entry.notice.digest}
        for rule, outcome in result.outcomes_of(entry.notice).items():
            if outcome.status not in ("failed", "waived"):
                yield notice | {"Outcome": outcome.status, "Rule": rule, "Note": outcome.reason}


def _as_text(value: str) -> str:
    text = visible(value)
    return f"'{text}" if _ACTED_ON.match(text) and not _NUMBER.fullmatch(text) else text
