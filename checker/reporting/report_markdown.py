"""The discrepancy report as Markdown."""

from checker.core.results import Result
from checker.core.safe_text import for_markdown
from checker.reporting.books import BOOKS_HEADERS
from checker.reporting.common import counts, remarks
from checker.reporting.dossier import WAIVER_HEADERS, Dossier
from checker.reporting.entries import Discrepancy
from checker.reporting.figures import LINE_HEADERS
from checker.reporting.first_page import MEANING, NEED_CAVEAT, NEED_HEADERS
from checker.reporting.markdown import bullets, joined, table


def render(result: Result) -> bytes:
    dossier = Dossier(result)
    page = dossier.first_page
    blocks = [
        "# Discrepancy report",
        f"**{page.headline}.** {for_markdown(counts(result))}",
        bullets(f"{label}: {text}" for label, text in page.statements()),
        MEANING,
        table(NEED_HEADERS, page.needs),
        NEED_CAVEAT if page.needs else "",
    ]
    blocks += _waivers("## Waivers", dossier.waiver_rows(in_effect=True))
    blocks += [
        bullets(f"{item.rule} could not be evaluated on {item.file}: {item.cause}" for item in result.not_evaluated)
    ]
    blocks += ["## Discrepancies", "" if dossier.discrepancies else "None was found."]
    for rule, discrepancies in sorted(dossier.by_rule, key=lambda it: all(d.cause for d in it.discrepancies)):
        rows = [
            _row(it) for cause in discrepancies if not cause.cause for it in (cause, *dossier.followers[cause.number])
        ]
        elsewhere = [f"D{it.number} follows from D{it.cause}, and stands under it." for it in discrepancies if it.cause]
        blocks += [
            f"### {for_markdown(rule.id)}: {len(discrepancies):,}",
            bullets([f"Requirement: {rule.requirement}", f"Basis: {rule.basis}", *elsewhere]),
            table(("Number", "Severity", "Issuer", "Finding", "Found", "Expected", "Where", "Check"), rows),
        ]
    if books := dossier.books:
        blocks += [
            "## The books",
            books.note,
            table(BOOKS_HEADERS, (it.cells() for it in books.lines), is_padded=False),
        ]
    standings = ((it.name, *it.line()) for it in dossier.least_confirmed_first)
    blocks += ["## Figures", table(("Notice", *LINE_HEADERS), standings, is_padded=False)]
    notices = [
        (it.name, it.issuer, dossier.standing_of(it), f"E{dossier.pattern_of(it)}", it.notice.digest)
        for it in dossier.entries
    ]
    blocks += ["## Evidence", table(("The run", ""), dossier.facts()), bullets(remarks(result))]
    blocks += [table(("Notice", "Issuer", "Result", "Outcomes", "SHA-256"), notices, is_padded=False)]
    blocks += _waivers("### Waivers that cover nothing in this report", dossier.waiver_rows(in_effect=False))
    for outcomes, number in dossier.patterns.items():
        lines = (
            f"{status}{f' ({reason})' if reason else ''}: {', '.join(rules)}"
            for status, by_reason in dossier.grouped(outcomes).items()
            for reason, rules in by_reason.items()
        )
        blocks += [f"### Outcomes E{number}", bullets(lines)]
    return joined(blocks).encode()


def _waivers(heading: str, rows: list[tuple[str, ...]]) -> list[str]:
    return [heading, table(WAIVER_HEADERS, rows)] if rows else []


def _row(it: Discrepancy) -> tuple[str, ...]:
    finding = f"{f'Follows from D{it.cause}: ' if it.cause else ''}{it.message} {it.note}".strip()
    return f"D{it.number}", it.standing, it.issuer, finding, it.found, it.expected, _where(it), it.finding.check_id


def _where(it: Discrepancy) -> str:
    return " in ".join(filter(None, (it.part, f"{it.finding.file}, line {it.finding.line}")))
