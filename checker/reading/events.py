"""libyaml's events for a text, with the valid YAML and JSON that libyaml refuses made readable.

Each replacement keeps the text's length, so that offsets stay true.
"""

import re
from collections.abc import Callable
from typing import Any

import yaml

from checker.core.errors import NoticecheckError
from checker.core.translating import tr

_STAND_IN = "\ufdd0"
"""For a backslash. Unicode sets this character aside for a program's own use."""
_PAIR = "{0}u([dD][89abAB][0-9a-fA-F]{{2}}){0}u([dD][c-fC-F][0-9a-fA-F]{{2}})"
_ESCAPES = re.compile(r"\\\\|" + _PAIR.format(r"\\"))
_HIDDEN_PAIR = re.compile(_PAIR.format(_STAND_IN))
_HARMLESS_BLANKS = re.compile(r"^[ \t]+(?=#|$)|^ *(?:-[ \t]+)+", re.MULTILINE)


def event_reader(text: str) -> Callable[[], Any]:
    if not hasattr(yaml, "CBaseLoader"):
        raise NoticecheckError(
            tr(
                "This PyYAML was built without libyaml, which noticecheck needs. "
                "Install its wheel: pip install --force-reinstall --only-binary :all: pyyaml"
            )
        )
    if "\\u" not in text or _STAND_IN in text:
        return yaml.CBaseLoader(text).get_event
    loader = yaml.CBaseLoader(_ESCAPES.sub(lambda it: it[0].replace("\\", _STAND_IN) if it[1] else it[0], text))
    return lambda: _with_pairs_joined(loader.get_event())


def _with_pairs_joined(event: Any) -> Any:
    """JSON writes a character such as 𠮷 as two escapes, of which libyaml accepts neither."""
    if isinstance(event, yaml.ScalarEvent):
        if event.style == '"':
            event.value = _HIDDEN_PAIR.sub(lambda it: bytes.fromhex(it[1] + it[2]).decode("utf-16-be"), event.value)
        event.value = event.value.replace(_STAND_IN, "\\")
    return event


def without_harmless_tabs(text: str) -> str:
    """Those in a blank line, before a comment and after a dash, where they indent nothing."""
    return _HARMLESS_BLANKS.sub(lambda blanks: blanks[0].replace("\t", " "), text)
