"""noticecheck.yaml, and the options that have the same meaning."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from checker.errors import NoticecheckError
from checker.findings import SEVERITIES, Severity
from checker.locations import Location
from checker.market.calendar import CORRECTIONS_SCHEMA
from checker.reading.configuration import Configuration, Schema, list_of, read_configuration, spelt
from checker.reading.spellings import spell_key
from checker.repository import folders_up_to_root

SETTINGS_NAMES = ("noticecheck.yaml", "noticecheck.yml")

_TEXTS = list_of({"type": "string", "empty": False})
_SEVERITY = spelt(spell_key, allowed=SEVERITIES)
_SCHEMA: Schema = {
    "fail_on": _SEVERITY,
    "select": _TEXTS,
    "ignore": _TEXTS,
    "rules": _TEXTS,
    "references": _TEXTS,
    "calendar": {"type": "dict", "schema": CORRECTIONS_SCHEMA},
}


@dataclass(frozen=True)
class Settings:
    file: Location | None = None
    digest: str = ""
    fail_on: Severity = "error"
    select: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    rules: tuple[Path, ...] = ()
    references: tuple[Path, ...] = ()
    calendar: dict[str, Any] = field(default_factory=dict)
    rule_mentions: dict[str, Location] = field(default_factory=dict)
    """Where the file names each rule, for the error if there is no such rule."""

    def with_options(
        self,
        *,
        fail_on: Severity | None = None,
        select: Sequence[str] = (),
        ignore: Sequence[str] = (),
        rules: Sequence[str | os.PathLike[str]] = (),
        references: Sequence[str | os.PathLike[str]] = (),
    ) -> "Settings":
        """`fail_on` and `select` replace the file's values. The others add to them."""
        return replace(
            self,
            fail_on=fail_on or self.fail_on,
            select=tuple(select) or self.select,
            ignore=(*(rule for rule in self.ignore if rule not in select), *ignore),
            rules=(*self.rules, *map(Path, rules)),
            references=(*self.references, *map(Path, references)),
        )

    def with_every_rule(self) -> "Settings":
        return replace(self, select=(), ignore=())


def find_settings(named: str | os.PathLike[str] | None, paths: Sequence[str] = ()) -> Settings:
    """The named file, else the nearest one from the working directory up, else from the first path up."""
    if named is not None:
        if not Path(named).is_file():
            raise NoticecheckError(f"There is no settings file {named}.")
        return read_settings(Path(named))
    for start in (".", *paths[:1]):
        for folder in folders_up_to_root(Path(start)):
            for name in SETTINGS_NAMES:
                if (folder / name).is_file():
                    return read_settings(folder / name)
    return Settings()


def read_settings(path: Path) -> Settings:
    file = read_configuration(path)
    values = file.validated(file.values, _SCHEMA) if file.values else {}
    return Settings(
        file=Location(str(path)),
        digest=file.digest,
        fail_on=values.get("fail_on", "error"),
        select=tuple(values.get("select", ())),
        ignore=tuple(values.get("ignore", ())),
        rules=_paths(file, values, "rules", path.parent),
        references=_paths(file, values, "references", path.parent),
        calendar=values.get("calendar", {}),
        rule_mentions={
            rule: file.locate((key, index))
            for key in ("select", "ignore")
            for index, rule in enumerate(values.get(key, ()))
        },
    )


def _paths(file: Configuration, values: dict[str, Any], key: str, folder: Path) -> tuple[Path, ...]:
    paths = tuple(folder / name.replace("\\", "/") for name in values.get(key, ()))
    for index, path in enumerate(paths):
        if not os.path.exists(path):
            raise file.error((key, index), f"There is no file or folder {path}.")
    return paths
