"""JUnit XML: a suite for each notice and a case for each rule. A case fails only if it fails the run."""

from collections import defaultdict
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from checker.core.findings import Finding
from checker.core.outcomes import FAILED, Outcome
from checker.core.results import Result
from checker.core.safe_text import visible
from checker.reporting.common import in_repository, waiver_note

_COUNTED = {"failures": "failure", "errors": "error", "skipped": "skipped"}


def render(result: Result) -> str:
    outcomes: dict[tuple[str, int], dict[str, Outcome]] = defaultdict(dict)
    for notice in result.notices:
        outcomes[notice.file, notice.number] = result.outcomes_of(notice)
    for item in result.not_evaluated:
        outcomes[item.file, 0].setdefault(item.rule, Outcome("not evaluated", item.cause))
    findings = defaultdict(list)
    for finding in (*result.findings, *result.waived):
        findings[finding.file, finding.document, finding.rule].append(finding)
        outcomes[finding.file, finding.document].setdefault(finding.rule, FAILED)
    root = Element("testsuites", name="noticecheck")
    for (file, number), by_rule in outcomes.items():
        path = visible(in_repository(file))
        name = f"{path} (notice {number + 1})" if number else path
        suite = SubElement(root, "testsuite", name=name)
        for rule, outcome in by_rule.items():
            case = SubElement(suite, "testcase", classname=name, name=rule, file=path)
            _fill(case, outcome, findings.get((file, number, rule), []), result)
        _count(suite)
    _count(root)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _fill(case: Element, outcome: Outcome, findings: list[Finding], result: Result) -> None:
    failing = [finding for finding in findings if result.is_failing(finding)]
    text = "\n".join(
        visible(f"{it.location}: {it.severity}: {it.message} {waiver_note(it)}".rstrip()) for it in findings
    )
    if outcome.status == "not evaluated":
        SubElement(case, "error", message=visible(outcome.reason))
    elif failing:
        SubElement(case, "failure", message=visible(failing[0].message), type=failing[0].severity).text = text
    elif findings:
        SubElement(case, "system-out").text = text
    elif outcome.status == "skipped":
        SubElement(case, "skipped", message=visible(outcome.reason))


def _count(element: Element) -> None:
    for attribute, tag in ({"tests": "testcase"} | _COUNTED).items():
        element.set(attribute, str(sum(1 for _ in element.iter(tag))))
