"""Write the discrepancy report, with evidence of what was checked. The exit status is that of `check`."""

import argparse
from dataclasses import replace

from checker.cli.options import add_output_options, argument_type, found_settings, require_period_in_order
from checker.cli.output import note, write_output
from checker.cli.run_options import add_run_options, run_check, with_run_options
from checker.core.errors import NoticecheckError
from checker.core.phrasing import either, paragraph, sentence
from checker.core.safe_text import visible
from checker.core.translating import tr
from checker.reading.spellings import spell_date
from checker.reporting.common import counts, why_not_narrowed
from checker.reporting.first_page import FirstPage
from checker.reporting.formats import REPORT_SUFFIXES, render_report
from checker.running.clipping import with_clippings
from checker.running.evidence import with_evidence
from checker.running.period import with_coverage, with_revisions, within_period
from checker.running.published_pages import with_pages
from checker.running.session import Session
from checker.running.settings import Settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    purpose = f"the report; its extension picks the format: {either(REPORT_SUFFIXES)}"
    add_output_options(parser, purpose, required=True)
    for flag, name in (("--from", "first"), ("--to", "last")):
        purpose = f"the {name} effective date to report on"
        parser.add_argument(flag, dest=name, metavar="DATE", type=argument_type(spell_date), help=purpose)
    add_run_options(parser)


def run(options: argparse.Namespace) -> int:
    def with_options(settings: Settings) -> Settings:
        of_the_period = with_run_options(options, settings).for_the_period(options.first, options.last)
        return replace(of_the_period, with_figures=True, with_dues=True)

    session = Session(with_options(found_settings(options, *options.paths)))
    suffix = options.output.suffix.lower()
    if suffix not in REPORT_SUFFIXES:
        raise NoticecheckError(tr("The name of the report must end in {suffixes}.", suffixes=either(REPORT_SUFFIXES)))
    require_period_in_order(options)
    result = run_check(session, options.paths, options, with_options, may_be_empty=options.allow_empty)
    result = with_revisions(with_evidence(result, session.settings))
    if options.first or options.last:
        result = within_period(result, options.first, options.last, session.tables)
    result = with_coverage(result, session.tables, session.calendar)
    if suffix in (".html", ".htm"):
        result = with_pages(with_clippings(result, session.settings.importing), session.settings.importing)
    write_output(options.output, render_report(result, suffix), result.files_read, force=options.force)
    for remark in why_not_narrowed(result):
        note(remark)
    headline = sentence(FirstPage(result).headline)
    print(visible(paragraph(headline, counts(result), tr("The report is {file}.", file=options.output))))
    return result.exit_status
