"""The discrepancy report as Markdown."""

from collections.abc import Iterator

from checker.core.phrasing import in_list, labelled, paragraph, sentence
from checker.core.results import Result
from checker.core.safe_text import for_markdown
from checker.core.translating import tr
from checker.reporting.books import BOOKS_HEADERS
from checker.reporting.common import counts
from checker.reporting.dossier import Dossier
from checker.reporting.entries import Discrepancy, proof_headers
from checker.reporting.figures import line_headers
from checker.reporting.first_page import MEANING, NEED_CAVEAT, NEED_HEADERS
from checker.reporting.markdown import bullets, joined, table
from checker.reporting.revisions import revision_headers
from checker.reporting.waivers import Listing


def render(result: Result) -> bytes:
    dossier = Dossier(result)
    parts = (_first_page, _discrepancies, _books, _figures, _evidence)
    return joined(block for part in parts for block in part(dossier)).encode()


def _first_page(dossier: Dossier) -> Iterator[str]:
    page = dossier.first_page
    yield _heading(1, tr("Discrepancy report"))
    yield f"**{for_markdown(sentence(page.headline))}** {for_markdown(counts(dossier.result))}"
    yield bullets(labelled(*it) for it in dossier.statements())
    yield for_markdown(tr(MEANING))
    if page.needs:
        yield from (table([*map(tr, NEED_HEADERS)], page.needs), for_markdown(tr(NEED_CAVEAT)))
    if dossier.revision_rows:
        yield from (_heading(2, tr("Revisions")), table(revision_headers(), dossier.revision_rows))
    yield from _waivers(_heading(2, tr("Waivers")), dossier.waivers_in_effect())
    yield bullets(
        tr("{rule} could not be evaluated on {file}: {cause}", rule=it.rule, file=it.file, cause=it.cause)
        for it in dossier.result.not_evaluated
    )


def _discrepancies(dossier: Dossier) -> Iterator[str]:
    yield _heading(2, tr("Discrepancies"))
    if not dossier.discrepancies:
        yield for_markdown(tr("None was found."))
    headers = (
        tr("Number"),
        tr("Severity"),
        tr("Issuer"),
        tr("Finding"),
        tr("Found"),
        tr("Expected"),
        tr("Where"),
        tr("Check"),
    )
    for rule, discrepancies in sorted(dossier.by_rule, key=lambda it: all(d.cause for d in it.discrepancies)):
        rows = [
            _row(it) for cause in discrepancies if not cause.cause for it in (cause, *dossier.followers[cause.number])
        ]
        elsewhere = (
            tr("D{number} follows from D{cause}, and stands under it.", number=it.number, cause=it.cause)
            for it in discrepancies
            if it.cause
        )
        yield _heading(3, labelled(rule.id, f"{len(discrepancies):,}"))
        yield bullets([labelled(tr("Requirement"), rule.requirement), labelled(tr("Basis"), rule.basis), *elsewhere])
        yield table(headers, rows)


def _books(dossier: Dossier) -> Iterator[str]:
    if books := dossier.books:
        yield from (_heading(2, tr("The books")), for_markdown(books.note))
        yield table([*map(tr, BOOKS_HEADERS)], (it.cells() for it in books.lines), is_padded=False)


def _figures(dossier: Dossier) -> Iterator[str]:
    standings = ((it.name, *dossier.line_of(it)) for it in dossier.worst_first)
    yield from (_heading(2, tr("Figures")), table((tr("Notice"), *line_headers()), standings, is_padded=False))


def _evidence(dossier: Dossier) -> Iterator[str]:
    yield _heading(2, tr("Evidence"))
    yield table((tr("The run"), ""), ((it.label, it.value) for it in dossier.facts()))
    yield bullets(dossier.remarks)
    notices = (
        (it.name, it.issuer, dossier.standing_of(it), f"E{dossier.pattern_of(it)}", *it.proofs())
        for it in dossier.entries
    )
    yield table((tr("Notice"), tr("Issuer"), tr("Result"), tr("Outcomes"), *proof_headers()), notices, is_padded=False)
    yield from _waivers(_heading(3, tr("Where the waivers are recorded")), dossier.waiver_files())
    yield from _waivers(_heading(3, tr("Waivers that cover nothing in this report")), dossier.other_waivers())
    for outcomes, number in dossier.patterns.items():
        yield _heading(3, tr("Outcomes E{number}", number=number))
        yield bullets(
            labelled(
                tr("{status} ({reason})", status=tr(status), reason=reason) if reason else tr(status), in_list(rules)
            )
            for status, by_reason in dossier.grouped(outcomes).items()
            for reason, rules in by_reason.items()
        )


def _heading(level: int, text: str) -> str:
    return f"{'#' * level} {for_markdown(text)}"


def _waivers(heading: str, waivers: Listing) -> list[str]:
    return [heading, table(*waivers)] if waivers.rows else []


def _row(it: Discrepancy) -> tuple[str, ...]:
    cause = tr("Follows from D{cause}:", cause=it.cause) if it.cause else ""
    finding = paragraph(cause, it.message, it.note).strip()
    return f"D{it.number}", tr(it.standing), it.issuer, finding, it.found, it.expected, _where(it), it.finding.check_id


def _where(it: Discrepancy) -> str:
    line = tr("{file}, line {line}", file=it.finding.file, line=it.finding.line)
    return tr("{part} in {file_and_line}", part=it.part, file_and_line=line) if it.part else line
