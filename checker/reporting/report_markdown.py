"""The discrepancy report as Markdown."""

from checker.core.results import Result
from checker.core.safe_text import for_markdown
from checker.reporting.common import counts, remarks, verdict
from checker.reporting.dossier import WAIVER_HEADERS, Dossier
from checker.reporting.markdown import bullets, joined, table


def render(result: Result) -> bytes:
    dossier = Dossier(result)
    blocks = [
        "# Discrepancy report",
        f"**{verdict(result)}.** {for_markdown(counts(result))}",
        bullets(remarks(result)),
    ]
    blocks += [
        bullets(f"{item.rule} could not be evaluated on {item.file}: {item.cause}" for item in result.not_evaluated)
    ]
    blocks += ["## Discrepancies", "" if dossier.discrepancies else "None was found."]
    for it in dossier.discrepancies:
        where = " in ".join(filter(None, (it.part, f"{it.finding.file}, line {it.finding.line}")))
        facts = {"Finding": it.message, "Note": it.note, "Requirement": it.rule.requirement, "Basis": it.rule.basis}
        blocks += [
            f"### D{it.number}, {it.standing}: {for_markdown(it.issuer or it.finding.file)}",
            table(("Rule", "Found", "Expected"), [(it.rule.id, it.found, it.expected)]),
            bullets(f"{label}: {text}" for label, text in (facts | {"Where": where}).items() if text),
        ]
    if result.waivers:
        blocks += ["## Waivers", table(WAIVER_HEADERS, dossier.waiver_rows())]
    patterns = dossier.pattern_numbers
    notices = [
        (it.name, it.issuer, dossier.standing_of(it), f"E{patterns[it.notice.outcomes]}", it.notice.digest)
        for it in dossier.entries
    ]
    blocks += ["## Evidence", table(("The run", ""), dossier.facts())]
    blocks += [table(("Notice", "Issuer", "Result", "Outcomes", "SHA-256"), notices)]
    for outcomes, number in patterns.items():
        lines = (
            f"{status}{f' ({reason})' if reason else ''}: {', '.join(rules)}"
            for status, by_reason in dossier.grouped(outcomes).items()
            for reason, rules in by_reason.items()
        )
        blocks += [f"### Outcomes E{number}", bullets(lines)]
    return joined(blocks).encode()
