"""Download the day's tables and the new notices. Nothing is overwritten. The status is 1 if a download failed."""

import argparse
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import partial

from checker.cli.options import (
    add_date_option,
    add_locale_option,
    add_settings_file_option,
    argument_type,
    day,
    found_settings,
)
from checker.cli.output import note, say, warn
from checker.cli.progress import progress
from checker.core.errors import NoticecheckError
from checker.core.exit_statuses import EXIT_CLEAN, EXIT_FINDINGS
from checker.core.phrasing import in_list, labelled, sentence, stretch
from checker.core.translating import tr, tr_count
from checker.fetching.outcomes import Failed, NotAsked, Outcome, Saved
from checker.fetching.run import Fetch
from checker.market.calendar import built_in_calendar
from checker.running.settings import Settings, spell_mirror


def add_arguments(parser: argparse.ArgumentParser) -> None:
    purpose = "also the past from this day on, where an exchange serves it"
    parser.add_argument("--from", dest="first", metavar="DATE", type=argument_type(day), help=purpose)
    purpose = "ask for URL/HOST/PATH?QUERY in place of each address, and connect to nothing else"
    parser.add_argument("--mirror", metavar="URL", type=argument_type(spell_mirror), help=purpose)
    add_date_option(parser, "the day of the run, which dates each table that states no date")
    add_settings_file_option(parser)
    add_locale_option(parser)


def run(options: argparse.Namespace) -> int:
    settings = found_settings(options).with_options(date=options.date)
    settings = replace(settings, mirror=options.mirror or settings.mirror)
    _require_sound_days(options.first, settings)
    outcomes = []
    for outcome in Fetch(settings, options.first, partial(progress, at_once=True)).outcomes():
        _show(outcome)
        outcomes.append(outcome)
    return _sum_up(outcomes)


def _require_sound_days(first: date | None, settings: Settings) -> None:
    calendar, today = built_in_calendar(), settings.day_of_the_run()
    for it in (today, str(first or today)):
        if not calendar.covers(it):
            years = stretch(*map(str, calendar.years))
            raise NoticecheckError(sentence(tr("{day} is outside the calendar's years, {years}", day=it, years=years)))
    if not settings.mirror and today != replace(settings, date=None).day_of_the_run():
        raise NoticecheckError(tr("The exchanges serve only today's tables, so another --date needs --mirror."))
    if first and str(first) > today:
        raise NoticecheckError(tr("--from {first} is after the day of the run, {day}.", first=first, day=today))


def _show(outcome: Outcome) -> None:
    match outcome:
        case Saved(path, _, warning):
            say(tr("Wrote {file}", file=path))
            warn([labelled(str(path), warning)] if warning else [])
        case Failed(address, cause):
            note(tr("Failed: {address}: {cause}", address=address, cause=cause))


def _sum_up(outcomes: Sequence[Outcome]) -> int:
    for host, count in Counter(it.host for it in outcomes if isinstance(it, NotAsked)).items():
        note(
            tr_count(
                "After that, {host} was not asked for {count:,} more download.",
                "After that, {host} was not asked for {count:,} more downloads.",
                count,
                host=host,
            )
        )
    saved = Counter(it.what for it in outcomes if isinstance(it, Saved))
    failed = sum(isinstance(it, Failed | NotAsked) for it in outcomes)
    counts = [
        tr_count("{count:,} new table", "{count:,} new tables", saved["table"]),
        tr_count("{count:,} new notice", "{count:,} new notices", saved["notice"]),
        tr_count("{count:,} download failed", "{count:,} downloads failed", failed),
    ]
    say(sentence(in_list(counts)))
    return EXIT_FINDINGS if failed else EXIT_CLEAN
