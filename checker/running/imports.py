"""Imports many documents, on all cores."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from checker.checking.inputs import Input, import_input
from checker.core.errors import UnreadableError
from checker.core.findings import Finding
from checker.core.translating import tr_as
from checker.importing.house import ImportOptions
from checker.importing.writer import as_written, comments
from checker.running.workers import Pace, Workers


class Reading(NamedTuple):
    """What became of one document, in a form that can come from another process."""

    name: str
    findings: tuple[Finding, ...]
    fields: dict[str, Any] | None = None
    """None where it is no notice at all."""
    is_whole: bool = False
    notes: Sequence[str] = ()
    is_scanned: bool = False
    is_correction: bool = False
    unknown_wordings: Sequence[str] = ()


def read_documents(names: Sequence[str], options: ImportOptions, pace: Pace) -> list[Reading]:
    """Corrections come last, and in the order of their letters, so that each finds what it corrects."""
    with Workers(options, partial(ImportOptions, *options), pace, worth=len(names)) as workers:
        readings = list(workers.map(_read, names, tr_as("in a progress bar", "documents")))
    return sorted(readings, key=lambda it: (it.is_correction, _letter_date(it) if it.is_correction else ""))


def _letter_date(reading: Reading) -> str:
    return str((reading.fields or {}).get("letter", {}).get("date", ""))


def _read(options: ImportOptions, name: str) -> Reading:
    try:
        imported = import_input(Input(name), options)
    except UnreadableError as error:
        return Reading(name, (error.as_finding(),))
    document = imported.document
    return Reading(
        name,
        (*document.findings, *(document.remarks or ())),
        as_written(imported),
        document.is_sound,
        list(comments(imported)),
        document.is_scanned,
        document.is_correction,
        imported.unknown_wordings,
    )
