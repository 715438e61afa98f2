"""Says in plain words why a text cannot be parsed."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import yaml

from checker.core.errors import UnreadableError
from checker.core.phrasing import paragraph, quoted
from checker.core.translating import tr, translatable
from checker.reading import limits
from checker.reading.nodes import Mapping, Scalar
from checker.reading.source import Source
from checker.reading.spellings import spell_key
from checker.reading.values import ODD_INDENT, Field, notice_field

_CONFLICT_MARKER = re.compile(r"^(<{7}|={7}|>{7})( .*)?$", re.MULTILINE)
_ODD_INDENT = re.compile(r"^ *([^\S \t\n])", re.MULTILINE)
_LINE = re.compile(r"^(?! *(?:#|$))( *)(-(?= |$))?(?:([^\w\n#\[]*)(\w[\w -]*):)?(.*)", re.MULTILINE)

# What editors and input methods leave on a line. libyaml trips over it there or on the next line.
_LINE_FAULTS = (
    (re.compile(r"^ *(\t)(?![ \t]*(#|$))"), translatable("A tab indents this line. YAML takes only spaces.")),
    (_ODD_INDENT, ODD_INDENT),
    (
        re.compile(r"^[ \w-]+:([\u00a0\u3000])"),
        translatable("A no-break or full-width space follows the colon. Use a plain one."),
    ),
    (re.compile(r"^(`)``"), translatable("This is a Markdown code fence. Remove it, and the one that closes it.")),
    (re.compile(r"^[ \w-]+(：)"), translatable('This colon is full-width. Write ": " after a key.')),
    (re.compile(r"^[ \w-]+(:)[^\s/]"), translatable("A space must follow the colon after a key.")),
    (
        re.compile(r"^[^{#]*\{[^#\"']*?([，、；]) ?[a-z_]+: "),
        translatable('This comma is full-width. Write ", " between two fields.'),
    ),
)
_ADVICE = {
    translatable("mapping values are not allowed in this context"): translatable(
        "Check the indentation, and put quotes around a value that holds a colon."
    ),
    translatable("did not find expected key"): translatable(
        "Check that this line is indented like the keys beside it."
    ),
    translatable("did not find expected '-' indicator"): translatable(
        'Check that this line begins with "- " and is indented like the items beside it.'
    ),
    translatable("did not find expected ',' or ']'"): translatable("A bracket is not closed, or a comma is missing."),
    translatable("did not find expected ',' or '}'"): translatable("A brace is not closed, or a comma is missing."),
    translatable("could not find expected ':'"): translatable("A key has no colon after it."),
    translatable("found unexpected end of stream"): translatable("A quote is not closed."),
    translatable("found character that cannot start any token"): translatable("Put quotes around the value."),
    translatable("block sequence entries are not allowed in this context"): "",
    translatable("mapping keys are not allowed in this context"): "",
    translatable("did not find expected <document start>"): "",
    translatable("did not find expected alphabetic or numeric character"): "",
    translatable("did not find expected comment or line break"): "",
    translatable("did not find expected node content"): "",
    translatable("found unexpected ':'"): "",
    translatable("found unexpected document indicator"): "",
    translatable("found unknown escape character"): "",
}
"""By libyaml's words for the problems that a slip of the hand can cause. Its rarer ones stay in English."""


def too_deep() -> str:
    return tr("Values are nested deeper than the limit of {most} levels.", most=limits.NESTING)


def explain(error: yaml.YAMLError, source: Source) -> UnreadableError:
    if marker := _CONFLICT_MARKER.search(source.text):
        cause = tr("A merge conflict is not resolved. Keep one side and remove the markers.")
        return UnreadableError(cause, source.location(*marker.span()))
    if isinstance(error, yaml.reader.ReaderError):
        # libyaml counts this position in bytes.
        offset = len(source.text.encode()[: error.position].decode(errors="ignore"))
        code = f"U+{ord(source.text[offset]):04X}"
        cause = tr("The control character {code} cannot stand in YAML. Remove it.", code=code)
        return UnreadableError(cause, source.location(offset, offset + 1))
    assert isinstance(error, yaml.MarkedYAMLError)
    return _explain_marked(error, source)


def _explain_marked(error: yaml.MarkedYAMLError, source: Source) -> UnreadableError:
    marks = [mark for mark in (error.problem_mark, error.context_mark) if mark]
    places = [source.location(mark.index, mark.index + 1) for mark in marks]
    for number in (places[0].line, places[-1].line, max(places[0].line - 1, 1)):
        line = source.whole_line(number)
        for pattern, cause in _LINE_FAULTS:
            if fault := pattern.match(line.text):
                return UnreadableError(tr(cause), line._replace(column=fault.end(1), end_column=fault.end(1) + 1))
    if dash := _forgotten_dash(source):
        return dash
    problem = error.problem or ""
    if "nesting" in problem:
        return UnreadableError(too_deep(), places[0])
    opened_earlier = places[-1].line != places[0].line and "block" not in (error.context or "")
    cause = paragraph(tr("This is not valid YAML: {problem}.", problem=tr(problem)), tr(_ADVICE.get(problem, "")))
    return UnreadableError(cause, places[0], *places[1:] if opened_earlier else ())


def explain_duplicate(mapping: Mapping, first: Scalar, second: Scalar, source: Source) -> UnreadableError:
    if second.text[:1].isspace() and (space := _ODD_INDENT.search(source.text)):
        return UnreadableError(tr(ODD_INDENT), source.location(*space.span(1)))
    if dash := _forgotten_dash(source):
        return dash
    earlier = source.location(first.start, first.end)
    begins_an_item = first.start == mapping.start and source.text[: first.start].rstrip(" ").endswith("-")
    cause = (
        translatable('The key {key} already stands on line {line}. If a new item begins here, put "- " before it.')
        if begins_an_item
        else translatable("The key {key} already stands on line {line}. Keep one of the two.")
    )
    message = tr(cause, key=quoted(second.text), line=earlier.line)
    return UnreadableError(message, source.location(second.start, second.end), earlier)


class _Line(NamedTuple):
    span: tuple[int, int]
    indent: int
    has_dash: bool
    has_brace: bool
    key: str
    has_value: bool


def _lines_of(text: str) -> Iterator[_Line]:
    for line in _LINE.finditer(text):
        indent, dash, opening, key, rest = line.groups("")
        has_value = bool(rest.partition("#")[0].strip())
        yield _Line((line.end(1), line.end()), len(indent), bool(dash), "{" in opening, spell_key(key), has_value)


def _forgotten_dash(source: Source) -> UnreadableError | None:
    """By the lines, since libyaml fails further down, and in a way that depends on how the line was left indented."""
    lines = [*_lines_of(source.text)]
    lists = dict(_lists_of_groups(notice_field()))
    for number, head in enumerate(lines):
        is_a_list = head.key in lists and not head.has_value
        if is_a_list and (line := _item_without_dash(lines, number, lists[head.key])):
            cause = tr(
                'An item of the list {name} seems to begin here. Put "- " before it: a dash and a plain space.',
                name=head.key,
            )
            return UnreadableError(cause, source.location(*line.span))
    return None


def _lists_of_groups(field: Field) -> Iterator[tuple[str, list[str]]]:
    """The name of each, and the fields of its items in their usual order."""
    for name, child in field.fields.items():
        if child.item and child.item.fields:
            yield name, [*child.item.fields]
        yield from _lists_of_groups(child.item or child)


def _item_without_dash(lines: Sequence[_Line], head: int, fields: list[str]) -> _Line | None:
    item: list[_Line] | None = None
    repeats: list[_Line] = []
    for line in (lines[number] for number in range(head + 1, len(lines))):
        is_a_field = line.key in fields
        if line.has_dash and (is_a_field or line.indent <= lines[head + 1].indent):
            item, repeats = [line], []
        elif not is_a_field and (item is None or line.indent <= lines[head].indent or line.key == lines[head].key):
            return None
        elif item is None or (is_a_field and line.has_brace):
            return line
        elif is_a_field:
            (repeats if any(it.key == line.key for it in item) else item).append(line)
            # One key twice may be only that. The new item may also begin with a field that the last one left out.
            if repeats and repeats[-1].key != repeats[0].key:
                above = max((it for it in item if it.span < repeats[0].span), key=lambda it: it.span)
                is_first = not above.has_dash and above.key in fields[: fields.index(repeats[0].key)]
                return above if is_first else repeats[0]
    return None
