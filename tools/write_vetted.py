"""Vets every file in rules/ in full, and writes their digests to rules/vetted.sha256."""

from hashlib import sha256
from unittest.mock import patch

from checker.core.resources import BUILT_IN_RULES, DATA_FILES, VETTED_FILE
from checker.market.calendar import built_in_calendar
from checker.market.dated_terms import dated_terms
from checker.market.tolerances import tolerances
from checker.reading import configuration
from checker.running.session import Session
from checker.running.settings import Settings


def listing() -> str:
    with patch.object(configuration, "vetted_digests", frozenset):
        rules = Session(Settings()).rule_set.rules
        built_in_calendar.__wrapped__()
        dated_terms.__wrapped__()
        tolerances.__wrapped__()
    for rule in rules:
        for doubt in rule.doubts:
            raise SystemExit(f"{doubt.location}: {doubt.message}")
        if list(rule.file.values)[-1] != "examples":
            raise SystemExit(f"{rule.path} must end with its examples, since a run reads no further.")
    files = sorted([*DATA_FILES, *(rule.path for rule in rules)])
    return "".join(
        f"{sha256(file.read_bytes()).hexdigest()}  {file.relative_to(BUILT_IN_RULES).as_posix()}\n" for file in files
    )


if __name__ == "__main__":
    VETTED_FILE.write_bytes(listing().encode())
