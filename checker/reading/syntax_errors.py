"""Says in plain words why libyaml gave up."""

import re

import yaml

from checker.core.errors import UnreadableError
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
_KNOWN_PROBLEMS = {
    "mapping values are not allowed in this context": translatable(
        "This is not valid YAML: mapping values are not allowed in this context. "
        "Check the indentation, and put quotes around a value that holds a colon."
    ),
    "did not find expected key": translatable(
        "This is not valid YAML: did not find expected key. Check that this line is indented like the keys beside it."
    ),
    "did not find expected '-' indicator": translatable(
        "This is not valid YAML: did not find expected '-' indicator. "
        "Check that this line is indented like the items beside it."
    ),
    "did not find expected ',' or ']'": translatable(
        "This is not valid YAML: did not find expected ',' or ']'. A bracket is not closed, or a comma is missing."
    ),
    "did not find expected ',' or '}'": translatable(
        "This is not valid YAML: did not find expected ',' or '}'. A brace is not closed, or a comma is missing."
    ),
    "could not find expected ':'": translatable(
        "This is not valid YAML: could not find expected ':'. A key has no colon after it."
    ),
    "found unexpected end of stream": translatable(
        "This is not valid YAML: found unexpected end of stream. A quote is not closed."
    ),
    "found character that cannot start any token": translatable(
        "This is not valid YAML: found character that cannot start any token. Put quotes around the value."
    ),
}
"""By libyaml's words. Each sentence repeats them, so that they are translated with it."""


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
    known = _KNOWN_PROBLEMS.get(problem)
    cause = tr(known) if known else tr("This is not valid YAML: {problem}.", problem=problem)
    return UnreadableError(cause, places[0], *places[1:] if opened_earlier else ())
