"""Puts the keys, paths, values and dates of a sentence into a reviewer's words.

Findings are written for someone who mends a file, and so name its fields. What a user or a document wrote stays.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache, partial
from os.path import basename

from checker.core.locales import CHINESE, current_locale
from checker.core.locations import parse_path
from checker.core.phrasing import labelled, quoted
from checker.core.results import Result
from checker.core.spacing import is_wide, joined
from checker.core.translating import tr, tr_as
from checker.reporting.field_names import is_field, name_of, path_in_words, word_for
from checker.reporting.roc_dates import DATE, with_roc_dates
from checker.reporting.words import Wording

_STEPS = r"[a-z][a-z_]*(?:\[\d*\]|\.[a-z][a-z_]*)*(?:-[a-z]+)*"
_TOKENS = "|".join(
    (
        r'["「](?P<language>en|zh)["」]',
        r'"[^"]*"|「[^「」]*」|https?://[!-~]+',
        r"\d{4}-\d\d-\d\d[^\s，。、；：（）]{0,100}\.[A-Za-z]{2,4}\b",  # A file's name from its date on.
        r"`(?P<code>[^`]+)`",
        f"(?P<date>{DATE})",
        r"(?P<opening>\{|, )(?P<key>\w+): ",
        r"(?P<closing>\})",
        rf"(?P<aside> ?[(（](?P<key_in_aside>{_STEPS})[)）])",
        rf"(?<![\w./\\-])(?P<word>{_STEPS})(?![\w/\\-]|\.\w)",
    )
)
_LATIN_BEFORE, _LATIN_AFTER = re.compile(r"[A-Za-z\d][,:;']? $"), re.compile(r"[,:;]? [A-Za-z\d]")


def wording(result: Result) -> Wording:
    """For the sentences of a run, in which a file's name or a person's words may look like a key or a date."""
    texts = {it for it in _users_texts(result) if not re.fullmatch(f"{DATE}|[a-z]*", it) and in_plain_words(it) != it}
    return cache(partial(in_plain_words, verbatim=sorted(texts, key=lambda it: (-len(it), it))))


def _users_texts(result: Result) -> Iterator[str]:
    run = result.provenance
    for file in (*result.files_read, *result.passed_over, *run.settings_passed_over):
        yield from (file, basename(file))
    for waiver, _ in result.waivers:
        yield from (waiver.notice, waiver.reason, waiver.approved_by)
    for notice in result.notices:
        yield from (notice.source or "", notice.data.get("supersedes", ""), notice.review.by if notice.review else "")
        yield notice.data.get("issuer", {}).get("name", "")
    yield run.changed_since or ""


def in_plain_words(text: str, verbatim: Iterable[str] = ()) -> str:
    """A group of fields, which a finding writes as `{key: value}`, is put in brackets."""
    pieces, position, depth = list[str](), 0, 0
    for token in re.finditer("|".join((*map(re.escape, verbatim), _TOKENS)), text, re.ASCII):
        if (words := _in_words(token, is_in_group=depth > 0)) is not None:
            depth += (token["opening"] == "{") - bool(token["closing"])
            pieces += text[position : token.start()], words
            position = token.end()
    pieces.append(text[position:])
    return joined(pieces) if current_locale() == CHINESE else "".join(pieces)


def _in_words(token: re.Match[str], *, is_in_group: bool) -> str | None:
    """None for what stays as it is."""
    match token.lastgroup:
        case "language":
            return word_for(token["language"])
        case "code":
            return quoted(words) if (words := _named(token["code"])) else token["code"]
        case "date":
            return with_roc_dates(token[0])
        case "key" | "closing" if is_in_group or token["opening"] == "{":
            return _of_a_group(token)
        case "aside" if not (key := token["key_in_aside"]).isalpha() and _named(key):
            return ""
        case "word" if is_in_group or token.span() == (0, len(token.string)) or _stands_alone(token):
            return word_for(token[0]) or _named(token[0])
        case "word" if not token[0].isalpha():
            return _named(token[0])
    return None


def _of_a_group(token: re.Match[str]) -> str:
    opening, _, closing = tr("({remark})", remark="\0").partition("\0")
    if token["closing"]:
        return closing
    before = opening if token["opening"] == "{" else tr_as("between clauses", "; ")
    return before + labelled(name_of(token["key"]), "")


def _stands_alone(word: re.Match[str]) -> bool:
    """Among Chinese, a word such as `becomes` can only be a key. A house rule may have whole English sentences."""
    before, after = word.string[: word.start()], word.string[word.end() :]
    is_in_english = _LATIN_BEFORE.search(before[-3:]) or _LATIN_AFTER.match(after)
    is_to_be_typed = word[0] in ("true", "false", "futures", "options")
    return not (is_in_english or is_to_be_typed) and any(map(is_wide, before[-2:] + after[:2]))


def _named(text: str) -> str | None:
    """A field or the path to one, or the name of a fact."""
    path = parse_path(text) if re.fullmatch(_STEPS, text) and "-" not in text else ()
    is_known = all(is_field(step) for step in path if isinstance(step, str))
    if not path or not (is_known or re.fullmatch("[a-z]+(_[a-z]+)+", text)):
        return None
    return path_in_words(path[1:] if path[0] == "action" and path[1:] else path)
