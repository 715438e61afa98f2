"""Finds rule files and loads them, refusing a broken one with its own line."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from checker.core.errors import NoticecheckError
from checker.core.findings import SCHEMA, SYNTAX, WAIVER_EXPIRED, WAIVER_UNUSED
from checker.core.locales import ENGLISH, TRANSLATED_LOCALES, current_locale
from checker.core.resources import BUILT_IN_RULES, CALENDAR_FILE, DATA_FILES
from checker.core.translating import tr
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

_built_in: dict[tuple[Path, str], Rule] = {}
"""A process reads these once for each locale. Its runs differ in their tables, never in their variables."""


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
    loaded = [loader.built_in(path) for path in rule_files_in(BUILT_IN_RULES)]
    loaded += [rule for folder in house_folders for rule in loader.house(folder)]
    for rule in loaded:
        if rule.id in rules and rules[rule.id].file.digest == rule.file.digest:
            continue
        # A house rule may be older than the built-in rule that now has its id.
        if rule.id in rules and rules[rule.id].is_later_addition:
            displaced.append(rule.id)
        elif rule.id in rules or rule.id in (SYNTAX, SCHEMA, WAIVER_EXPIRED, WAIVER_UNUSED):
            owner = rules[rule.id].path if rule.id in rules else tr("noticecheck itself")
            raise rule.file.error(
                ("id",), tr("The id {id} is taken by {owner}. Choose another.", id=rule.id, owner=owner)
            )
        rules[rule.id] = rule
    superseding = next(it for it in loaded if it.description.decides == "superseding")
    return RuleSet(tuple(rules.values()), tuple(displaced), superseding)


def rule_files_in(folder: Path) -> list[Path]:
    if not folder.is_dir():
        raise NoticecheckError(tr("There is no folder of rules at {folder}.", folder=folder))
    paths = sorted(path for path in map(Path, files_under(str(folder), _SUFFIXES)) if _is_rule_file(path))
    if not paths:
        raise NoticecheckError(tr("There are no rules in {folder}.", folder=folder))
    return paths


def _is_rule_file(path: Path) -> bool:
    is_data = any(path.name == it.name and path.read_bytes() == it.read_bytes() for it in DATA_FILES)
    return path.name not in _NOT_RULES and not is_data


def translation_file(folder: Path, locale: str) -> Path:
    return folder / f"{locale}.po"


def translation_files(folders: Sequence[Path]) -> list[Path]:
    return [
        it for folder in folders for locale in TRANSLATED_LOCALES if (it := translation_file(folder, locale)).exists()
    ]


def _translator(folder: Path) -> Callable[[str], str]:
    """The folder's own translation comes first. A text that a built-in rule has too needs none."""
    file = translation_file(folder, current_locale())
    if current_locale() == ENGLISH or not file.exists():
        return tr
    from checker.rules.house_translations import read_translations

    own = read_translations(file)
    return lambda text: own.get(text) or tr(text)


class _Loader:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary

    def built_in(self, path: Path) -> Rule:
        key = path, current_locale()
        # One that is not listed as vetted is being worked on, and is read and vetted each time.
        if key not in _built_in or not _built_in[key].file.is_vetted:
            _built_in[key] = self._read(path, path.parent.name, tr)
        return _built_in[key]

    def house(self, folder: Path) -> list[Rule]:
        paths, translate = rule_files_in(folder), _translator(folder)
        return [self._read(path, HOUSE_TOPIC, translate) for path in paths]

    def _read(self, path: Path, topic: str, translate: Callable[[str], str]) -> Rule:
        file = read_configuration(path, OWN_NAMES, unneeded_tail="examples")
        if file.is_vetted:
            return build_rule(file, topic, self._vocabulary.variables, translate)
        validate_rule_file(file)
        if topic == HOUSE_TOPIC and "decides" in file.values:
            raise file.error(("decides",), tr("Only a built-in rule can have `decides`. Remove it."))
        rule = build_rule(file, topic, self._vocabulary.variables, translate)
        return replace(rule, doubts=tuple(self._vetter.doubts(rule)))

    @cached_property
    def _vetter(self) -> "Vetter":
        from checker.rules.vetting import Vetter

        return Vetter(self._vocabulary)
