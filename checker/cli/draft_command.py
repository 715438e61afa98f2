"""Work a notice out from the corporate action, or without PRODUCT one for each event of the adjustment table.

No term is assumed, and no file is overwritten.
"""

import argparse
import os
from pathlib import Path

from checker.cli.options import (
    add_date_option,
    add_reference_option,
    add_settings_options,
    plain_settings,
)
from checker.cli.output import note, print_utf8, warn
from checker.cli.term_options import add_term_options, given_terms
from checker.core.errors import NoticecheckError
from checker.core.exit_statuses import EXIT_CLEAN
from checker.core.phrasing import counted_notices
from checker.core.safe_text import visible
from checker.core.translating import tr
from checker.core.writing import write_file
from checker.desk.drafts import Draft, Drafting
from checker.drafting.event import Event
from checker.reading.spellings import spell_code


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("product", metavar="PRODUCT", nargs="?", type=spell_code, help="a product code, such as FE")
    add_term_options(parser)
    parser.add_argument("--language", choices=("zh", "en"), default="zh", help="default: zh")
    purpose = "earlier notices; repeatable (default: `notices` in the settings)"
    parser.add_argument("--history", metavar="PATH", action="append", default=[], help=purpose)
    add_reference_option(parser, takes_many=True)
    parser.add_argument("-o", "--output", metavar="DIR", type=Path, help="write files there, not to standard output")
    add_date_option(parser)
    add_settings_options(parser)


def run(options: argparse.Namespace) -> int:
    # The folder that the drafts go to may be their history too, and need not be there yet.
    history = [path for path in options.history if os.path.lexists(path) or Path(path) != options.output]
    settings = plain_settings(options, *history).with_options(references=options.reference, date=options.date)
    terms = given_terms(options)
    if options.product and not options.effective:
        raise NoticecheckError(tr("Say with --effective when {product} is adjusted.", product=options.product))
    if not options.product and terms:
        raise NoticecheckError(
            tr("Terms are for one product. Name it first: noticecheck draft PRODUCT --effective DATE.")
        )
    if not options.history and settings.notices and settings.notices.exists():
        history = [str(settings.notices)]
    drafting = Drafting(settings, history)
    if options.product:
        draft = drafting.one(Event(options.product, language=options.language, **terms))
        warn(draft.remarks)
        if not _deliver(draft, options.output):
            raise NoticecheckError(tr("Nothing was written."))
        return EXIT_CLEAN
    outcome = drafting.of_the_table(options.language)
    written = sum(_deliver(draft, options.output, is_first=not index) for index, draft in enumerate(outcome.drafts))
    warn([*(it for draft in outcome.drafts for it in draft.remarks), *outcome.remarks])
    for error in outcome.left_out:
        note(tr("Left out: {cause}", cause=error))
    notices = counted_notices(written)
    note(tr("{notices} drafted, {left_out:,} left out.", notices=notices, left_out=len(outcome.left_out)))
    return EXIT_CLEAN


def _deliver(draft: Draft, folder: Path | None, *, is_first: bool = True) -> bool:
    if folder is None:
        print_utf8(draft.text if is_first else f"---\n{draft.text}")
        return True
    if os.path.lexists(target := folder / draft.file_name):
        note(tr("{file} exists already, and is kept.", file=target))
        return False
    write_file(target, draft.text.encode(), replace=False)
    print(visible(str(target)))
    return True
