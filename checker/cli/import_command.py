"""Turn published notices (text, Markdown, HTML, PDF or a scan) into YAML. Nothing is repaired or guessed."""

import argparse
import os
from pathlib import Path

from checker.checking.inputs import Input, import_input
from checker.cli.output import note, print_utf8
from checker.cli.progress import progress
from checker.core.errors import NoticecheckError, UnreadableError
from checker.core.exit_statuses import EXIT_CLEAN, EXIT_FINDINGS
from checker.core.findings import SEVERITIES
from checker.core.phrasing import counted
from checker.core.repository import boundary_of, is_within
from checker.core.safe_text import visible
from checker.core.writing import write_file
from checker.importing.reader import Imported
from checker.importing.writer import as_yaml
from checker.reading.discovery import DOCUMENT_SUFFIXES, discover
from checker.reading.notice_text import file_name
from checker.reporting.terminal import Terminal


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", metavar="FILE", nargs="+", help="a published document, or a folder of them")
    parser.add_argument("-o", "--output", metavar="DIR", type=Path, help="write files there, not to standard output")
    parser.add_argument("--force", action="store_true", help="replace a file that exists")
    parser.add_argument(
        "--fail-on", choices=SEVERITIES, default="error", help="warning: refuse a document with text that was not used"
    )


def run(options: argparse.Namespace) -> int:
    documents = list(discover(options.paths, DOCUMENT_SUFFIXES))
    if not documents:
        raise NoticecheckError(f"There is no published document in {', '.join(options.paths)}.")
    if options.output and options.output.exists() and not options.output.is_dir():
        raise NoticecheckError(f"{options.output} is not a folder.")
    importer = _Importer(options)
    for name in progress(documents, len(documents), "document", at_once=True):
        importer.add(name)
    if len(documents) > 1:
        note(f"{importer.done:,} of {counted(len(documents), 'document')} imported.")
    return EXIT_CLEAN if importer.done == len(documents) else EXIT_FINDINGS


class _Importer:
    def __init__(self, options: argparse.Namespace) -> None:
        self._options = options
        self._origin_of: dict[Path, str] = {}
        self.done = 0

    def add(self, name: str) -> None:
        try:
            imported = import_input(Input(name))
            findings = imported.document.findings
            for finding in findings:
                note(Terminal().finding(finding), is_safe=True)
            if not imported.document.is_sound or (findings and self._options.fail_on == "warning"):
                raise NoticecheckError("see above.")
            self._deliver(name, imported)
            self.done += 1
        except UnreadableError as error:
            note(Terminal().finding(error.as_finding()), is_safe=True)
        except NoticecheckError as error:
            note(f"{name} was not imported: {error}")

    def _deliver(self, name: str, imported: Imported) -> None:
        if imported.is_scanned:
            note(f"{name} was read by OCR. Compare every value with the page.")
        if self._options.output is None:
            print_utf8(("---\n" if self.done else "") + as_yaml(imported, None))
            return
        target = self._options.output / file_name(imported.document.data)
        if target in self._origin_of:
            raise NoticecheckError(f"{self._origin_of[target]} has just been written to {target} too.")
        source = Path(os.path.relpath(os.path.realpath(name), os.path.realpath(self._options.output))).as_posix()
        write_file(target, as_yaml(imported, source).encode(), replace=self._options.force)
        self._origin_of[target] = name
        print(visible(str(target)))
        if not is_within(Path(name), boundary_of(target)):
            note(f"{name} is outside the repository, so `check` will not read it. Move it in and correct `source`.")
