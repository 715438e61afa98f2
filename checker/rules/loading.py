"""Finds rule files and loads them, refusing a broken one with its own line."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha256
from pathlib import Path

from checker.core.errors import NoticecheckError
from checker.core.findings import RESERVED_IDS
from checker.core.locales import ENGLISH, TRANSLATED_LOCALES, current_locale
from checker.core.resources import BUILT_IN_RULES, DATA_FILES
from checker.core.translating import tr
from checker.reading.configuration import read_configuration
from checker.reading.discovery import files_under
from checker.rules.building import build_rule
from checker.rules.file_schema import OWN_NAMES, validate_rule_file
from checker.rules.model import HOUSE_TOPIC, Rule
from checker.rules.vocabulary import Vocabulary

_SUFFIXES = (".yaml", ".yml")
_NOT_RULES = ("noticecheck.yaml", "noticecheck.yml")

_built_in: dict[str, list[Rule]] = {}
"""A process reads these once for each locale. Its runs differ in their tables, never in their variables."""


@dataclass(frozen=True)
class RuleSet:
    rules: tuple[Rule, ...]
    superseding: Rule
    """The rule that says whether a correction supersedes the notice that it names. No setting changes that."""

    @cached_property
    def digest(self) -> str:
        """SHA-256 of the digests of the schema, the calendar, the dated terms, the tolerances and each rule by id."""
        digests = [sha256(file.read_bytes()).hexdigest() for file in DATA_FILES]
        digests.extend(rule.file.digest for rule in sorted(self.rules, key=lambda rule: rule.id))
        return sha256("\n".join(digests).encode()).hexdigest()


def load_rules(vocabulary: Vocabulary, house_folders: Sequence[Path] = ()) -> RuleSet:
    if (locale := current_locale()) not in _built_in:
        _built_in[locale] = [_trusted_rule(path, vocabulary) for path in rule_files_in(BUILT_IN_RULES)]
    loaded = [*_built_in[locale]]
    for folder in house_folders:
        paths, translate = rule_files_in(folder), _translator(folder)
        loaded += (vetted_rule(path, HOUSE_TOPIC, vocabulary, translate) for path in paths)
    rules: dict[str, Rule] = {}
    for rule in loaded:
        first = rules.setdefault(rule.id, rule)
        if rule.id in RESERVED_IDS or first.file.digest != rule.file.digest:
            cause = (
                tr("The id {id} is that of a built-in rule. Choose another.", id=rule.id)
                if first.is_built_in or first is rule
                else tr("The id {id} is taken by {owner}. Choose another.", id=rule.id, owner=first.path)
            )
            raise rule.file.error(("id",), cause)
        if first.description.decides and not first.is_built_in:
            raise rule.file.error(("decides",), tr("Only a built-in rule can have `decides`. Remove it."))
    superseding = next(it for it in loaded if it.description.decides == "superseding")
    return RuleSet(tuple(rules.values()), superseding)


def _trusted_rule(path: Path, vocabulary: Vocabulary) -> Rule:
    """Vetting the built-in rules takes three times as long as the rest of a short run, so `rules test` does that."""
    return build_rule(
        read_configuration(path, OWN_NAMES, unneeded="examples"), path.parent.name, vocabulary.variables, tr
    )


def vetted_rule(path: Path, topic: str, vocabulary: Vocabulary, translate: Callable[[str], str]) -> Rule:
    from checker.rules.vetting import doubts_about

    file = read_configuration(path, OWN_NAMES)
    validate_rule_file(file)
    rule = build_rule(file, topic, vocabulary.variables, translate)
    return replace(rule, doubts=tuple(doubts_about(rule, vocabulary)))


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
