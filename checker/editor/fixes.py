"""The two edits that are offered. A file must say what the notice says, so no rule's arithmetic is one."""

from contextlib import suppress
from typing import NamedTuple

from checker.core.errors import UnreadableError
from checker.core.findings import SCHEMA, Finding
from checker.core.locations import parse_path
from checker.core.outcomes import Description
from checker.core.phrasing import show
from checker.core.translating import tr
from checker.reading.nodes import Alias, Mapping, Scalar, Sequence, Tree
from checker.reading.notice_text import inline
from checker.reading.parsing import parse
from checker.reading.source import Source
from checker.reading.spellings import spell_key
from checker.rules.model import HOUSE_TOPIC


class Fix(NamedTuple):
    title: str
    start: int
    end: int
    text: str


def fix_for(finding: Finding, rule: Description, source: Source) -> Fix | None:
    if finding.expected is None or finding.found is None:
        return None
    with suppress(UnreadableError):
        tree = parse(source)[finding.document]
        if finding.rule == SCHEMA:
            return _for_a_key(finding, tree)
        if rule.witness == "source" and rule.topic != HOUSE_TOPIC and rule.confirms:
            return _for_a_value(finding, tree)
    return None


def _for_a_key(finding: Finding, tree: Tree) -> Fix | None:
    start = tree.source.offset(finding.line, finding.column - 1)
    owner = tree.node_at(parse_path(finding.path.removesuffix(str(finding.found))))
    if isinstance(owner, Mapping) and finding.expected not in owner.entries:
        key, _ = owner.entries.get(spell_key(str(finding.found)), (None, None))
        if key and key.start == start:
            return Fix(tr("Change the key to {key}", key=finding.expected), key.start, key.end, finding.expected)
    return None


def _for_a_value(finding: Finding, tree: Tree) -> Fix | None:
    """Not through an alias, nor on an anchor: either would change other values too."""
    path = parse_path(finding.path)
    nodes = [tree.node_at(path[:length]) for length in range(len(path) + 1)]
    node, text = nodes[-1], tree.source.text
    is_whole = isinstance(node, Scalar) or (isinstance(node, Sequence) and isinstance(finding.expected, list))
    if not is_whole or node is nodes[-2] or text[node.start] == "&" or any(isinstance(it, Alias) for it in nodes):
        return None
    is_block = isinstance(node, Sequence) and not node.is_flow
    end = node.items[-1].end if isinstance(node, Sequence) and is_block else node.end
    # A list in dashes may stand level with its key, and one in brackets may not.
    new = ("  " if is_block else "") + inline(finding.expected)
    return Fix(tr("Change to {value}, as in the source", value=show(finding.expected)), node.start, end, new)
