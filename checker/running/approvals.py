"""Waivers and reviews as they are stored: each in a file of approvals/, and waivers in the settings too."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from checker.core.approvals import Review, Waiver
from checker.core.locations import DataPath, Location
from checker.core.translating import tr
from checker.reading.configuration import REQUIRED_TEXT, TEXT, Configuration, Schema, list_of, read_configuration, spelt
from checker.reading.discovery import files_under
from checker.reading.nodes import Scalar
from checker.reading.spellings import SpellingError, spell_date, spell_key

FOLDER = "approvals"
_SUFFIXES = (".yaml", ".yml")


def _spell_digest(text: str) -> str:
    if not re.fullmatch(r"[\da-f]{64}", text.lower()):
        raise SpellingError(tr("This is no SHA-256 digest. Delete the file, and run `noticecheck review` again."))
    return text.lower()


_VALUES: Schema = {"found": {}, "expected": {}}
WAIVER_SCHEMA: Schema = dict.fromkeys(("notice", "rule", "reason", "approved_by"), REQUIRED_TEXT) | {
    "approved_on": spelt(spell_date),
    "expires": spelt(spell_date),
    "governs": spelt(spell_key, allowed=("notice",)),
    **_VALUES,
    "at": TEXT,
    "findings": list_of({"type": "dict", "schema": {"at": TEXT} | {key: {"required": True} for key in _VALUES}})
    | {"empty": False, "excludes": [*_VALUES, "at"]},
}
_REVIEW_SCHEMA: Schema = {
    "notice": REQUIRED_TEXT,
    "notice_sha256": spelt(_spell_digest, required=True),
    "source_sha256": spelt(_spell_digest),
    "reviewed_by": REQUIRED_TEXT,
    "reviewed_on": spelt(spell_date, required=True),
}


class Approvals(NamedTuple):
    files: tuple[str, ...] = ()
    waivers: tuple[Waiver, ...] = ()
    reviews: tuple[Review, ...] = ()
    rule_mentions: Mapping[str, Location] = {}


def approval_files(folder: Path) -> list[str]:
    """`folder` is that of the settings."""
    return files_under(str(folder / FOLDER), _SUFFIXES) if os.path.isdir(folder / FOLDER) else []


def read_approvals(files: Sequence[str], folder: Path) -> Approvals:
    """The paths in them start from `folder`."""
    waivers, reviews, mentions = list[Waiver](), [], {}
    for name in files:
        file = read_configuration(Path(name))
        if file.values.keys() & _REVIEW_SCHEMA.keys() - WAIVER_SCHEMA.keys():
            reviews.append(_review(name, file.validated(file.values, _REVIEW_SCHEMA)))
        else:
            waivers += waivers_in(file, (), values := file.validated(file.values, WAIVER_SCHEMA), folder)
            mentions[values["rule"]] = file.locate(("rule",))
    return Approvals(tuple(files), tuple(waivers), tuple(reviews), mentions)


def _review(file: str, values: dict[str, Any]) -> Review:
    by, digests = " ".join(values["reviewed_by"].split()), (values["notice_sha256"], values.get("source_sha256", ""))
    return Review(by, values["reviewed_on"], *digests, file, values["notice"].replace("\\", "/"))


def waivers_in(file: Configuration, path: DataPath, values: dict[str, Any], folder: Path) -> Iterator[Waiver]:
    """One for each pair of values that the entry at `path` names."""
    # Left empty, each would quietly make the waiver wider than was meant.
    for key in ("at", "found", "expected", "findings", "expires", "governs"):
        if key not in values and isinstance(file.tree.node_at((*path, key)), Scalar):
            raise file.error((*path, key), tr("{key} is empty. Give it a value, or remove the key.", key=key))
    if "governs" in values and values.keys().isdisjoint(("found", "findings")):
        cause = tr("Add `found`, with the notice's figure, to say which figure governs.")
        raise file.error((*path, "governs"), cause, at_key=True)
    for index, pair in enumerate(values.get("findings", [values])):
        yield Waiver(
            notice=values["notice"].replace("\\", "/"),
            rule=values["rule"],
            reason=" ".join(values["reason"].split()),
            approved_by=values["approved_by"],
            expires=values.get("expires"),
            found=pair.get("found"),
            folder=folder,
            place=file.locate((*path, "findings", index, "found") if "findings" in values else (*path, "notice")),
            expected=pair.get("expected"),
            notice_governs="governs" in values,
            approved_on=values.get("approved_on"),
            at=pair.get("at"),
        )


def file_for(kind: str, notice: str, text: str, folder: Path) -> Path:
    """Named for its content, so that two branches never write one file differently."""
    return folder / FOLDER / f"{Path(notice).stem.lstrip('.')[:50]}.{kind}-{sha256(text.encode()).hexdigest()[:8]}.yaml"
