"""Finds rule files and loads them, refusing a broken one with its own line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from checker.core.errors import NoticecheckError
from checker.core.findings import SCHEMA, SYNTAX, WAIVER_EXPIRED, WAIVER_UNUSED
from checker.core.resources import BUILT_IN_RULES, CALENDAR_FILE, DATA_FILES
from checker.reading.configuration import read_configuration
from checker.reading.discovery import files_under
from checker.rules.building import build_rule
from checker.rules.file_schema import OWN_NAMES, validate_rule_file
from checker.rules.model import HOUSE_TOPIC, Rule
from checker.rules.vocabulary import Vocabulary

if TYPE_CHECKING:
    from checker.rules.vetting import Vetter

_SUFFIXES = (".yaml", ".yml")
_NOT_RULES = ("terms.yaml", CALENDAR_FILE.name, "noticecheck.yaml", "noticecheck.yml")
"""A house folder may be a copy of rules/, in which earlier releases had terms.yaml."""

_built_in: dict[Path, Rule] = {}
"""A process that makes several runs reads these once. Runs differ in their tables, never in their variables."""


@dataclass(frozen=True)
class RuleSet:
    rules: tuple[Rule, ...]
    displaced: tuple[str, ...]
    """The ids under which a house rule runs in place of a built-in one."""
    superseding: Rule
    """The rule that says whether a correction supersedes the notice that it names. No setting changes that."""

    @cached_property
    def digest(self) -> str:
        """SHA-256 of the digests of the schema, the calendar, the dated terms, the tolerances and each rule by id."""
        digests = [sha256(file.read_bytes()).hexdigest() for file in DATA_FILES]
        digests.extend(rule.file.digest for rule in sorted(self.rules, key=lambda rule: rule.id))
        return sha256("\n".join(digests).encode()).hexdigest()


def load_rules(vocabulary: Vocabulary, house_folders: Sequence[Path] = ()) -> RuleSet:
    loader = _Loader(vocabulary)
    rules: dict[str, Rule] = {}
    displaced = []
    loaded = [loader.rule(path, topic) for path, topic in _rule_files(house_folders)]
    for rule in loaded:
        if rule.id in rules and rules[rule.id].file.digest == rule.file.digest:
            continue
        # A house rule may be older than the built-in rule that now has its id.
        if rule.id in rules and rules[rule.id].is_later_addition:
            displaced.append(rule.id)
        elif rule.id in rules or rule.id in (SYNTAX, SCHEMA, WAIVER_EXPIRED, WAIVER_UNUSED):
            owner = rules[rule.id].path if rule.id in rules else "noticecheck itself"
            raise rule.file.error(("id",), f"The id {rule.id} is taken by {owner}. Choose another.")
        rules[rule.id] = rule
    superseding = next(it for it in loaded if it.description.decides == "superseding")
    return RuleSet(tuple(rules.values()), tuple(displaced), superseding)


def rule_files_in(folder: Path) -> list[Path]:
    if not folder.is_dir():
        raise NoticecheckError(f"There is no folder of rules at {folder}.")
    paths = sorted(path for path in map(Path, files_under(str(folder), _SUFFIXES)) if _is_rule_file(path))
    if not paths:
        raise NoticecheckError(f"There are no rules in {folder}.")
    return paths


def _is_rule_file(path: Path) -> bool:
    is_data = any(path.name == it.name and path.read_bytes() == it.read_bytes() for it in DATA_FILES)
    return path.name not in _NOT_RULES and not is_data


def _rule_files(house_folders: Sequence[Path]) -> Iterator[tuple[Path, str]]:
    for folder in (BUILT_IN_RULES, *house_folders):
        for path in rule_files_in(folder):
            yield path, path.parent.name if folder is BUILT_IN_RULES else HOUSE_TOPIC


class _Loader:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary

    def rule(self, path: Path, topic: str) -> Rule:
        if topic == HOUSE_TOPIC:
            return self._read(path, topic)
        # One that is not listed as vetted is being worked on, and is read and vetted each time.
        if path not in _built_in or not _built_in[path].file.is_vetted:
            _built_in[path] = self._read(path, topic)
        return _built_in[path]

    def _read(self, path: Path, topic: str) -> Rule:
        file = read_configuration(path, OWN_NAMES, unneeded_tail="examples")
        if file.is_vetted:
            return build_rule(file, topic, self._vocabulary.variables)
        validate_rule_file(file)
        if topic == HOUSE_TOPIC and "decides" in file.values:
            raise file.error(("decides",), "Only a built-in rule can have `decides`. Remove it.")
        rule = build_rule(file, topic, self._vocabulary.variables)
        return replace(rule, doubts=tuple(self._vetter.doubts(rule)))

    @cached_property
    def _vetter(self) -> "Vetter":
        from checker.rules.vetting import Vetter

        return Vetter(self._vocabulary)
