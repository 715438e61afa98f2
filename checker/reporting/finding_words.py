"""A finding's message and values in a reviewer's words, by what the finding says of itself."""

import re
from collections.abc import Iterator
from typing import Any

from checker.core.findings import SCHEMA, SYNTAX, Finding
from checker.core.locations import format_path, parse_path
from checker.core.outcomes import Description
from checker.core.phrasing import in_list, quoted, show
from checker.core.translating import tr
from checker.importing.rule_ids import PLAINLY_SHOWN, WORDING_UNKNOWN
from checker.reporting.field_names import name_of, path_in_words, word_for
from checker.reporting.words import Wording

_QUOTING = (SYNTAX, SCHEMA, PLAINLY_SHOWN, WORDING_UNKNOWN)
"""What these rules find is a piece of the file or of the document."""
_SLOT = re.compile(r"\{[a-z_]+\}")
"""Where a standard sentence has a value."""


def message_of(finding: Finding, rule: Description, part: str, worded: Wording) -> str:
    """`part` is the finding's path in words."""
    message = finding.message
    for key, words in _own_keys(finding, rule, part):
        message = re.sub(rf"(?a)(?<![\w.-]){re.escape(key)}(?![\w\[-]|\.\w)", _set_off(words), message, count=1)
    # Chinese needs none of the spaces that set a key off.
    return worded(re.sub(r"(?<=[^ -~]) (?=\0[^ -~])|(?<=[^ -~]\0) (?=[^ -~])", "", message).replace("\0", ""))


def _set_off(words: str) -> str:
    return "\0" + words.replace("\\", r"\\") + "\0"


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
    if finding.rule not in _QUOTING:
        yield from ((show(it), words) for it in finding.values_to_show if (words := word_for(show(it))))


def values_of(finding: Finding, worded: Wording) -> tuple[str, str]:
    """What it found, and what it expected."""
    found, expected = finding.values_to_show
    if finding.rule == WORDING_UNKNOWN:
        is_missing = any(it.text and it.column == it.end_column for it in finding.places)
        return tr("nothing") if is_missing else found or "", _SLOT.sub("…", expected or "")
    is_quoted = finding.rule in _QUOTING and isinstance(found, str)
    return found if is_quoted else value_in_words(found, worded), value_in_words(expected, worded)


def value_in_words(value: Any, worded: Wording) -> str:
    """For a cell, which is empty where a rule states no value."""
    if value and isinstance(value, list):
        return in_list(worded(show(it)) for it in value)
    text = "" if value is None else worded(show(value))
    return text[1:-1] if value and isinstance(value, dict) else text
