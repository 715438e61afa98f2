"""What each witness says of a notice as a whole."""

from collections.abc import Sequence
from typing import Literal

from checker.core.figures import decisive
from checker.core.outcomes import WITNESSES, Description, Outcome
from checker.core.results import CheckedNotice, Result

Word = Literal["confirmed", "disputed", "not available"]
Testimony = dict[str, Word]

OTHER_NOTICES = ("translation", "earlier_notices")


def testimonies(result: Result) -> list[Testimony]:
    """One for each notice, in their order. A waived finding still disputes."""
    shared: dict[object, Testimony] = {}

    def by_outcomes(notice: CheckedNotice) -> Testimony:
        if (key := (notice.outcomes, notice.as_other)) not in shared:
            heard = [*zip(result.rules, notice.outcomes, strict=True)]
            heard += [(result.described[rule], outcome) for rule, outcome in notice.as_other]
            shared[key] = {name: _word([it for it in heard if it[0].witness == name]) for name in WITNESSES}
        return shared[key]

    return [{name: _by_figures(it, name, word) for name, word in by_outcomes(it).items()} for it in result.notices]


def _by_figures(notice: CheckedNotice, witness: str, word: Word) -> Word:
    """A document or a table confirms a notice only by confirming its date and each of its amounts."""
    if word == "disputed" or witness == "itself":
        return word
    if witness in OTHER_NOTICES:
        return "not available" if notice.is_draft else word
    is_whole = notice.figures and all(witness in it.confirmed_by for it in decisive(notice.figures))
    return "confirmed" if is_whole else "not available"


def _word(heard: Sequence[tuple[Description, Outcome]]) -> Word:
    is_in_doubt = any({*rule.doubts} & {*outcome.lacking} for rule, outcome in heard if rule.confirms)
    statuses = {outcome.status for rule, outcome in heard if outcome.status != "passed" or _confirms(rule, outcome)}
    if not statuses.isdisjoint(("failed", "waived")):
        return "disputed"
    return (
        "confirmed" if "passed" in statuses and "not evaluated" not in statuses and not is_in_doubt else "not available"
    )


def _confirms(rule: Description, passed: Outcome) -> bool:
    """Of a notice's contracts, the one that was not held to its history may be the one that is wrong."""
    return rule.confirms and not (rule.witness == "earlier_notices" and passed.lacking)
