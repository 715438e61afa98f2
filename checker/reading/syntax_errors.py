"""Says in plain words why libyaml gave up."""

import re

import yaml

from checker.core.errors import UnreadableError
from checker.core.phrasing import paragraph
from checker.core.translating import tr, translatable
from checker.reading import limits
from checker.reading.source import Source

_CONFLICT_MARKER = re.compile(r"^(<{7}|={7}|>{7})( .*)?$", re.MULTILINE)

# What editors and input methods leave on a line. libyaml trips over it there or on the next line.
_LINE_FAULTS = (
    (re.compile(r"^ *(\t)(?![ \t]*(#|$))"), translatable("A tab indents this line. YAML takes only spaces.")),
    (
        re.compile(r"^ *([\u00a0\u3000])"),
        translatable("A no-break or full-width space indents this line. Use plain spaces."),
    ),
    (
        re.compile(r"^[ \w-]+:([\u00a0\u3000])"),
        translatable("A no-break or full-width space follows the colon. Use a plain one."),
    ),
    (re.compile(r"^(`)``"), translatable("This is a Markdown code fence. Remove it, and the one that closes it.")),
    (re.compile(r"^[ \w-]+(：)"), translatable('This colon is full-width. Write ": " after a key.')),
    (re.compile(r"^[ \w-]+(:)[^\s/]"), translatable("A space must follow the colon after a key.")),
)
_ADVICE = {
    translatable("mapping values are not allowed in this context"): translatable(
        "Check the indentation, and put quotes around a value that holds a colon."
    ),
    translatable("did not find expected key"): translatable(
        "Check that this line is indented like the keys beside it."
    ),
    translatable("did not find expected '-' indicator"): translatable(
        "Check that this line is indented like the items beside it."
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
    problem = error.problem or ""
    if "nesting" in problem:
        return UnreadableError(too_deep(), places[0])
    opened_earlier = places[-1].line != places[0].line and "block" not in (error.context or "")
    cause = paragraph(tr("This is not valid YAML: {problem}.", problem=tr(problem)), tr(_ADVICE.get(problem, "")))
    return UnreadableError(cause, places[0], *places[1:] if opened_earlier else ())
