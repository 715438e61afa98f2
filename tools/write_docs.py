"""Writes docs/rules.md from the rule files, the terms and the functions."""

from collections.abc import Iterator
from pathlib import Path

from checker.core.resources import BUILT_IN_RULES
from checker.rules.terms import shown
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
    "settings": "Waivers and tables",
}


def page() -> str:
    session = Session(Settings())
    return "\n".join([*_rules(session), *_vocabulary(session)]) + "\n"


def _rules(session: Session) -> Iterator[str]:
    yield "# Rule reference\n\n<!-- Made from rules/ by `make generated`. Edit the rule files, not this page. -->\n"
    yield "An error rests on a firm fact or on a notice that contradicts itself. Anything else is a warning."
    yield "`noticecheck rules explain ID` prints a rule with its conditions and examples."
    files = {rule.id: rule.path.relative_to(BUILT_IN_RULES).as_posix() for rule in session.rule_set.rules}
    rules = descriptions(session.rule_set.rules)
    for topic in dict.fromkeys([*_TOPICS, *(rule.topic for rule in rules)]):
        if of_topic := [rule for rule in rules if rule.topic == topic]:
            yield f"\n## {_TOPICS.get(topic, topic.capitalize())}"
        for rule in of_topic:
            link = f" [Rule file](../rules/{files[rule.id]})." if rule.id in files else ""
            yield f"\n### {rule.id}\n\n**{rule.severity.capitalize()}.** {rule.requirement}"
            yield f"\nBasis: {rule.basis}{link}"


def _vocabulary(session: Session) -> Iterator[str]:
    terms = session.rule_set.terms
    yield "\n## Terms\n\nDefined in [rules/terms.yaml](../rules/terms.yaml), and open to every rule.\n"
    yield "| Term | Means |\n|---|---|"
    for prefix, section in [("", terms.of_notice), *((f"{name}[].", it) for name, it in terms.of_items.items())]:
        yield from (f"| `{prefix}{term.name}` | {term.meaning} |" for term in shown(section))
    yield "\n## Functions\n\n| Function | Gives |\n|---|---|"
    for function in session.vocabulary.functions:
        yield f"| `{function.name}({', '.join(function.parameters)})` | {function.meaning} |"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
