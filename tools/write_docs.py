"""Writes docs/rules.md from the rule files, the facts and the functions."""

from collections.abc import Iterator
from pathlib import Path

from checker.core.resources import BUILT_IN_RULES
from checker.facts.catalogue import FACTS
from checker.facts.subjects import ClauseFacts, ContractFacts, EntitlementFacts, NoticeFacts, PeriodFacts, RelaunchFacts
from checker.running.selection import descriptions
from checker.running.session import Session
from checker.running.settings import Settings

PAGE = Path(__file__).resolve().parent.parent / "docs" / "rules.md"

_TOPICS = {
    "file": "The file",
    "months": "Months",
    "contracts": "Symbols, sizes and cash",
    "relaunch": "Section II: the relaunch",
    "limits": "Section III: position limits",
    "rights": "Subscription rights",
    "footnotes": "Footnotes and dates",
    "calendar": "Against the calendar",
    "action": "Against the corporate action",
    "history": "Against earlier notices",
    "across": "Across notices",
    "outside": "Against outside documents",
    "books": "The firm's books against the notices",
    "settings": "Waivers and tables",
}
_SUBJECTS = {
    NoticeFacts: "Of the notice",
    ContractFacts: "Of each item of `adjustments`",
    RelaunchFacts: "Of each item of `relaunches`",
    ClauseFacts: "Of each item of a contract's `clauses`",
    EntitlementFacts: "Of each item of `entitlements`",
    PeriodFacts: "Of each item of `limit_periods`",
}


def page() -> str:
    session = Session(Settings())
    return "\n".join([*_rules(session), *_vocabulary(session)]) + "\n"


def _rules(session: Session) -> Iterator[str]:
    yield "# Rule reference\n\n<!-- Made from rules/ by `make generated`. Edit the rule files, not this page. -->\n"
    yield "An error rests on a firm fact or on a notice that contradicts itself. Anything else is a warning."
    yield "`noticecheck rules explain ID` prints a rule with its conditions and examples. `RULE/CHECK` names one check."
    files = {rule.id: rule.path.relative_to(BUILT_IN_RULES).as_posix() for rule in session.rule_set.rules}
    rules = descriptions(session.rule_set.rules)
    for topic in dict.fromkeys([*_TOPICS, *(rule.topic for rule in rules)]):
        if of_topic := [rule for rule in rules if rule.topic == topic]:
            yield f"\n## {_TOPICS.get(topic, topic.capitalize())}"
        for rule in of_topic:
            link = f" [Rule file](../rules/{files[rule.id]})." if rule.id in files else ""
            yield f"\n### {rule.id}\n\n**{rule.severity.capitalize()}.** {rule.requirement}"
            yield f"\nBasis: {rule.basis}{link}"
            if rule.figures:
                yield f"\nIt can [confirm](report.md#figures): {', '.join(f'`{it}`' for it in rule.figures)}."
            if len(rule.checks) == 1:
                yield f"\nIts one check is `{rule.checks[0].name}`."
            elif rule.checks:
                yield "\n| Check | | Requires |\n|---|---|---|"
                yield from (f"| `{it.name}` | {it.severity} | {it.requirement} |" for it in rule.checks)


def _vocabulary(session: Session) -> Iterator[str]:
    yield "\n## Facts\n\nEvery rule can name these. One that is unknown, or that there is none of, is `null`."
    for subject, title in _SUBJECTS.items():
        yield f"\n### {title}\n\n| Fact | Means |\n|---|---|"
        yield from (f"| `{fact.name}` | {fact.meaning} |" for fact in FACTS if subject in fact.subjects)
    yield "\n## Functions\n\n| Function | Gives |\n|---|---|"
    for function in session.vocabulary.functions:
        yield f"| `{function.name}({', '.join(function.parameters)})` | {function.meaning} |"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
