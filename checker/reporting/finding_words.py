"""A finding's message and values in a reviewer's words, by what the finding says of itself."""

import re
from collections.abc import Iterator
from typing import Any

from checker.core.findings import RULE_COMPARISON, SCHEMA, SYNTAX, TABLE_READABLE, Finding
from checker.core.locations import format_path, parse_path
from checker.core.outcomes import Description
from checker.core.phrasing import in_clauses, in_list, labelled, quoted, show
from checker.core.translating import tr
from checker.importing.rule_ids import PLAINLY_SHOWN, WORDING_UNKNOWN
from checker.reporting.common import cell
from checker.reporting.field_names import FREE_TEXT, has_terms, is_field, name_of, path_in_words, word_for
from checker.reporting.plain_words import field_in_words
from checker.reporting.roc_dates import DATE
from checker.reporting.words import Wording
from checker.rules.model import HOUSE_TOPIC

_QUOTING = (SYNTAX, SCHEMA, TABLE_READABLE, PLAINLY_SHOWN, WORDING_UNKNOWN)
"""What these rules find is a piece of the file or of the document, and their messages put it in quotation marks."""
_SLOT = re.compile(r"\{[a-z_]+\}")
"""Where a standard sentence has a value."""
_ALONE_IN_CHINESE = re.compile(r'「[^「」]*」|"[^"]*"|(?<![!-~])(?<![!-~] )([a-z]+)(?! ?[!-~])')


def message_of(finding: Finding, rule: Description, part: str, worded: Wording) -> str:
    """`part` is the finding's path in words."""
    message = finding.message
    if rule.topic == HOUSE_TOPIC or rule.id == RULE_COMPARISON:
        return message
    for key, words in _own_keys(finding, rule, part):
        pattern = rf"(?a)(?<![\w./-]){re.escape(key)}(?![\w\[/-]|\.\w)"
        message = re.sub(pattern, _set_off(words).replace("\\", r"\\"), message, count=1)
    if rule.id in (SYNTAX, SCHEMA):
        message = _ALONE_IN_CHINESE.sub(lambda it: _set_off(name_of(it[1])) if is_field(it[1]) else it[0], message)
    # Chinese needs none of the spaces that set a key off.
    return worded(re.sub(r"(?<=[^ -~]) (?=\0[^ -~])|(?<=[^ -~]\0) (?=[^ -~])", "", message).replace("\0", ""))


def _set_off(words: str) -> str:
    return f"\0{words}\0"


def _own_keys(finding: Finding, rule: Description, part: str) -> Iterator[tuple[str, str]]:
    """Those that could be taken for ordinary words or for a quotation, if the finding did not name them."""
    path = parse_path(finding.path) if part else ()
    if path and rule.witness == "source" and finding.path != "source":
        yield finding.path, part
    elif path and rule.witness == "translation":
        tails = (path[start:] for start, step in enumerate(path) if isinstance(step, str))
        yield from [(key, path_in_words(it)) for it in tails if (key := format_path(it)) in finding.message][:1]
    if finding.rule == SCHEMA and finding.found is None and isinstance(finding.expected, str):
        yield quoted(finding.expected), quoted(name_of(finding.expected))
    if finding.rule == WORDING_UNKNOWN and finding.expected:
        yield finding.expected, _SLOT.sub("…", finding.expected)
    if finding.rule not in _QUOTING and has_terms(field := _field_of(finding)):
        values = (it for it in finding.values_to_show if isinstance(it, dict) or word_for(show(it)))
        yield from ((show(it), _in_words(it, field, str)) for it in values)


def values_of(finding: Finding, rule: Description, worded: Wording) -> tuple[str, str]:
    """What it found, and what it expected."""
    found, expected = finding.values_to_show
    if rule.topic == HOUSE_TOPIC:
        return cell(found), cell(expected)
    if finding.rule == WORDING_UNKNOWN:
        is_missing = any(it.text and it.column == it.end_column for it in finding.places)
        return tr("nothing") if is_missing else found or "", _SLOT.sub("…", expected or "")
    if finding.rule in _QUOTING:
        return cell(found), _term(cell(expected), worded)
    return value_in_words(found, field := _field_of(finding), worded), value_in_words(expected, field, worded)


def free_texts_of(finding: Finding) -> Iterator[str]:
    """Those among its values, which its message may repeat."""
    if finding.rule not in _QUOTING:
        yield from _free_texts([*finding.values_to_show], _field_of(finding))
    if finding.booking and isinstance(finding.found, str) and not re.fullmatch(DATE, finding.found):
        yield finding.found


def _free_texts(value: Any, field: str) -> Iterator[str]:
    if isinstance(value, list):
        yield from (text for it in value for text in _free_texts(it, field))
    elif isinstance(value, dict):
        yield from (text for key, it in value.items() for text in _free_texts(it, key))
    elif isinstance(value, str) and field in FREE_TEXT:
        yield value


def _field_of(finding: Finding) -> str:
    """Empty for a finding in the books or in a table."""
    return "" if finding.booking else last_field(finding.path)


def last_field(path: str) -> str:
    return next((step for step in reversed(parse_path(path)) if isinstance(step, str)), "")


def value_in_words(value: Any, field: str, worded: Wording) -> str:
    """For a cell, which is empty where a rule states no value."""
    if value and isinstance(value, dict):
        return in_clauses(
            labelled(name_of(key), _in_words(it, key if is_field(key) else field, worded)) for key, it in value.items()
        )
    return "" if value is None else _in_words(value, field, worded)


def _in_words(value: Any, field: str, worded: Wording) -> str:
    if value and isinstance(value, dict):
        return tr("({remark})", remark=value_in_words(value, field, worded))
    if value and isinstance(value, list):
        return in_list(_in_words(it, field, worded) for it in value)
    if field in FREE_TEXT:
        return show(value)
    return _term(show(value), worded) if has_terms(field) else worded(show(value))


def _term(text: str, worded: Wording) -> str:
    return word_for(text) or field_in_words(text) or worded(text)
