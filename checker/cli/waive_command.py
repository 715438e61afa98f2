"""Record that a file's findings of one check are accepted, with the values that they have now."""

import argparse
import os
from dataclasses import replace
from pathlib import Path

from checker.checking.records import MERGED_SOURCE
from checker.cli.options import add_approver_options, argument_type, found_settings
from checker.cli.output import say
from checker.cli.recording import record
from checker.cli.run_options import add_input_options, run_check, with_input_options
from checker.core.errors import NoticecheckError
from checker.core.exit_statuses import EXIT_CLEAN
from checker.core.translating import tr
from checker.desk.approving import findings_to_waive, folder_of, waiver_of
from checker.reading.spellings import spell_date
from checker.running.archive import archive_of
from checker.running.selection import known_ids, require_known, require_waivable
from checker.running.session import Session
from checker.running.settings import Settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("notice", metavar="NOTICE", help="or the table or the books in which the finding stands")
    parser.add_argument("rule", metavar="RULE/CHECK", help="as the finding's last line gives it")
    add_approver_options(parser, "who accepts it", "why it is accepted")
    parser.add_argument("--expires", metavar="DATE", type=argument_type(spell_date), help="the waiver's last day")
    purpose = "the notice's figure is right, although a witness differs"
    parser.add_argument("--notice-governs", action="store_true", help=purpose)
    purpose = "the other notices (default: `notices` in the settings, else the archive around it)"
    parser.add_argument("--history", metavar="PATH", action="append", default=[], help=purpose)
    add_input_options(parser)


def run(options: argparse.Namespace) -> int:
    def with_options(settings: Settings) -> Settings:
        # A finding that is not shown can still dispute a figure.
        return replace(with_input_options(options, settings), select=(), ignore=())

    file = options.notice
    session = Session(settings := with_options(found_settings(options, file)))
    day = settings.day_of_the_run()
    if not os.path.isfile(file):
        raise NoticecheckError(tr("There is no file {file}.", file=file))
    if options.expires and options.expires < day:
        raise NoticecheckError(tr("The waiver would have expired already, on {day}.", day=options.expires))
    require_known(options.rule, known_ids(session.rule_set.rules))
    require_waivable(options.rule)
    if options.rule.partition("/")[0] in session.rules_using(MERGED_SOURCE) and options.changed_since is None:
        raise NoticecheckError(tr("That finding arises only on a branch. Add --changed-since, as for `check`."))
    result = run_check(session, _paths(options, session), options, with_options, may_be_empty=True)
    findings = findings_to_waive(result, file, options.rule)
    terms = {"reason": options.reason, "approved_by": options.by, "approved_on": day}
    terms |= {"expires": options.expires} if options.expires else {}
    terms |= {"governs": "notice"} if options.notice_governs else {}
    decision = waiver_of(findings, file, terms, folder := folder_of(settings, file))
    record([decision], settings, folder)
    for it in findings:
        say(f"{it.location}: {tr('waived')} [{it.check_id}] {it.message}")
    return EXIT_CLEAN


def _paths(options: argparse.Namespace, session: Session) -> list[str]:
    """Those with which `check` finds the same."""
    file, settings = options.notice, session.settings
    is_notice = os.path.realpath(file) not in map(os.path.realpath, session.own_files())
    around = archive_of(Path(file).parent, settings) if is_notice else folder_of(settings, file)
    archive = settings.notices if settings.notices and settings.notices.is_dir() else os.path.relpath(around)
    return [*(options.history or [str(archive)]), *([file] if is_notice else [])]
