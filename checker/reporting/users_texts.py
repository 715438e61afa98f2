"""What users wrote, and a built-in sentence may repeat without quotation marks."""

from collections.abc import Iterator
from os.path import basename

from checker.core.results import Result
from checker.reporting.finding_words import free_texts_of
from checker.rules.model import HOUSE_TOPIC


def users_texts(result: Result) -> Iterator[str]:
    run = result.provenance
    for file in (*result.files_read, *result.passed_over, *run.settings_passed_over):
        yield from (file, basename(file))
    yield from (it.waiver.notice for it in result.waivers)
    for notice in result.notices:
        yield from (notice.source or "", notice.data.get("supersedes", ""))
        yield notice.data.get("issuer", {}).get("name", "")
    for finding in (*result.findings, *result.waived):
        if result.described[finding.rule].topic != HOUSE_TOPIC:
            yield from free_texts_of(finding)
    for rule in (it for it in result.rules if it.topic == HOUSE_TOPIC):
        yield from (reason for it in result.tally[rule.id] for reason in (it.reason, *it.lacking))
        if rule.runs_on and result.books:
            yield from (it.reason for it in result.books.comparisons)
    yield from (it.cause for it in result.not_evaluated)
    yield run.changed_since or ""
