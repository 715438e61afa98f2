"""A rule with `across`, which runs on a notice and the one that it is paired with, or on the rows of a table."""

import re
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from checker.checking.vocabulary import EMPTY_VARIABLES, SOURCE_VARIABLES
from checker.core.errors import NoticecheckError
from checker.core.resources import notice_schema
from checker.facts.catalogue import FACTS, OF_THE_NOTICE_ALONE
from checker.facts.subjects import NoticeFacts
from checker.rules.cel import Runtime
from checker.rules.evaluating import NotEvaluatedError, value_of
from checker.rules.expressions import names_in
from checker.rules.model import Across, Rule
from checker.rules.screening import Screen

_USE_OF_OTHER = re.compile(r"\bother\b(?:\.\??(\w+))?")
_NEED_THE_GROUP = {fact.name for fact in FACTS} - OF_THE_NOTICE_ALONE | {"correction", *SOURCE_VARIABLES}


class Entry(NamedTuple):
    keys: list[str]
    order: str
    can_be_other: bool


class AcrossRule:
    def __init__(self, rule: Rule, across: Across, runtime: Runtime) -> None:
        self.rule = rule
        self.across = across
        self.screen = Screen([rule.body], runtime)
        self._runtime = runtime
        self.keys_need_history = not _NEED_THE_GROUP.isdisjoint(names_in(across.keys.text))
        self.needs_history = not _NEED_THE_GROUP.isdisjoint(names_in(" ".join(across.texts)))
        """Notices can then be paired only when the whole group is in the ledger."""
        named = {field for it in rule.expressions for field in _USE_OF_OTHER.findall(it.text)}
        self._fields_of_other = named if named <= notice_schema()["properties"].keys() else None
        self.rows = self._keyed_rows()
        """By key. None for a rule that pairs notices."""

    def keys(self, variables: dict[str, Any]) -> list[str]:
        return list(dict.fromkeys(map(str, value_of(self.across.keys, list, variables, self.rule, self._runtime))))

    def entry(self, variables: dict[str, Any]) -> Entry:
        order = value_of(self.across.order_by, str, variables, self.rule, self._runtime)
        return Entry(
            self.keys(variables), order, value_of(self.across.against, bool, variables, self.rule, self._runtime)
        )

    def as_other(self, notice: NoticeFacts) -> dict[str, Any]:
        """CEL copies a whole variable to read any part of it, so the rule gets only the fields that it names."""
        named = self._fields_of_other
        return {field: value for field, value in notice.data.items() if named is None or field in named}

    def _keyed_rows(self) -> dict[str, list[Any]] | None:
        if not (self.across.rows and self.across.row_key):
            return None
        rows = defaultdict(list)
        try:
            for row in value_of(self.across.rows, list, EMPTY_VARIABLES, self.rule, self._runtime):
                rows[value_of(self.across.row_key, str, {"row": row}, self.rule, self._runtime)].append(row)
        except NotEvaluatedError as error:
            raise NoticecheckError(error.cause, self.rule.file.locate(error.expression.path)) from None
        return dict(rows)

    def rows_but(self, keys: Collection[str]) -> Iterator[tuple[str, Any]]:
        return ((key, row) for key, rows in (self.rows or {}).items() if key not in keys for row in rows)


class Pairing:
    """Pairs each notice of a group with the nearest one before it that shares a key."""

    def __init__(self, rule: AcrossRule) -> None:
        self._rule = rule
        self._entries: dict[NoticeFacts, tuple[list[str], tuple[str, int]]] = {}
        self._others: dict[str, list[tuple[str, int, NoticeFacts]]] = defaultdict(list)
        self._failures: dict[NoticeFacts, NotEvaluatedError] = {}

    def enter(self, notice: NoticeFacts, variables: dict[str, Any], place_in_files: int) -> None:
        try:
            keys, order, can_be_other = self._rule.entry(variables)
        except NotEvaluatedError as error:
            self._failures[notice] = error
            return
        self._entries[notice] = keys, (order, place_in_files)
        for key in keys if can_be_other else ():
            insort(self._others[key], (order, place_in_files, notice))

    def partners(self, notice: NoticeFacts) -> Iterator[tuple[str, NoticeFacts]]:
        if notice in self._failures:
            raise self._failures[notice]
        keys, order = self._entries[notice]
        for key in sorted(keys):
            if count := bisect_left(self._others[key], order):
                yield key, self._others[key][count - 1][2]
