"""JUnit XML: a suite for each notice and a case for each rule. A case fails only if it fails the run."""

from collections import defaultdict
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from checker.core.findings import Finding
from checker.core.outcomes import FAILED, PASSED, Outcome
from checker.core.results import Result
from checker.core.safe_text import visible
from checker.core.translating import tr, tr_count
from checker.reporting.common import in_repository, waiver_note

_COUNTED = {"failures": "failure", "errors": "error", "skipped": "skipped"}
_MOST_CASES = 100_000
_MOST_BYTES = 25_000_000
"""GitLab refuses a file of more than 30 MB. A run that would come near it has one case for each notice."""

_Notice = tuple[str, int]


def render(result: Result) -> str:
    outcomes: dict[_Notice, dict[str, Outcome]] = defaultdict(dict)
    for notice in result.notices:
        outcomes[notice.file, notice.number] = result.outcomes_of(notice)
    for item in result.not_evaluated:
        outcomes[item.file, 0].setdefault(item.rule, Outcome("not evaluated", item.cause))
    findings: dict[_Notice, list[Finding]] = defaultdict(list)
    for finding in (*result.findings, *result.waived):
        findings[finding.file, finding.document].append(finding)
        outcomes[finding.file, finding.document].setdefault(finding.rule, FAILED)
    if sum(map(len, outcomes.values())) <= _MOST_CASES:
        text = _as_text([_suite_of(notice, it, findings[notice], result) for notice, it in outcomes.items()])
        if len(text.encode()) <= _MOST_BYTES:
            return text
    return _as_text([_suite_of_all(outcomes, findings, result)])


def _suite_of(notice: _Notice, outcomes: dict[str, Outcome], findings: list[Finding], result: Result) -> Element:
    path, name = _names(notice)
    suite = Element("testsuite", name=name)
    for rule, outcome in outcomes.items():
        case = SubElement(suite, "testcase", classname=name, name=rule, file=path)
        _fill(case, outcome, [finding for finding in findings if finding.rule == rule], result)
    return suite


def _suite_of_all(
    outcomes: dict[_Notice, dict[str, Outcome]], findings: dict[_Notice, list[Finding]], result: Result
) -> Element:
    suite = Element("testsuite", name="notices")
    # Escaped, one byte of text may take five.
    room = _MOST_BYTES // 6 // max(len(findings), 1)
    for notice, by_rule in outcomes.items():
        path, name = _names(notice)
        case = SubElement(suite, "testcase", classname="notices", name=name, file=path)
        undone = (outcome for outcome in by_rule.values() if outcome.status == "not evaluated")
        _fill(case, next(undone, PASSED), findings.get(notice, []), result)
        for detail in case:
            detail.text = detail.text and _cut(detail.text, room)
            detail.attrib |= {name: _cut(value, room // 2) for name, value in detail.attrib.items()}
    for gap in result.gaps():
        case = SubElement(suite, "testcase", classname="skipped", name=visible(f"{gap.rule}: {gap.reason}"))
        SubElement(case, "skipped", message=tr_count("on {count:,} notice", "on {count:,} notices", gap.notices))
    return suite


def _names(notice: _Notice) -> tuple[str, str]:
    path, number = visible(in_repository(notice[0])), notice[1]
    return path, f"{path} (notice {number + 1})" if number else path


def _cut(text: str, most_bytes: int) -> str:
    kept = text.encode()[:most_bytes].decode(errors="ignore")
    return text if kept == text else f"{kept}..."


def _fill(case: Element, outcome: Outcome, findings: list[Finding], result: Result) -> None:
    failing = [finding for finding in findings if result.is_failing(finding)]
    text = "\n".join(
        visible(f"{it.location}: {tr(it.severity)}: {it.message} [{it.rule}] {waiver_note(it)}".rstrip())
        for it in findings
    )
    if outcome.status == "not evaluated":
        SubElement(case, "error", message=visible(outcome.reason))
    elif failing:
        SubElement(case, "failure", message=visible(failing[0].message), type=failing[0].severity).text = text
    elif findings:
        SubElement(case, "system-out").text = text
    elif outcome.status == "skipped":
        SubElement(case, "skipped", message=visible(outcome.reason))


def _as_text(suites: list[Element]) -> str:
    root = Element("testsuites", name="noticecheck")
    root.extend(suites)
    for element in (*suites, root):
        _count(element)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _count(element: Element) -> None:
    for attribute, tag in ({"tests": "testcase"} | _COUNTED).items():
        element.set(attribute, str(sum(1 for _ in element.iter(tag))))
