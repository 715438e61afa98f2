"""Which rules take part in a run."""

from collections.abc import Collection, Iterable, Sequence
from functools import partial

from checker.core.errors import NoticecheckError
from checker.core.findings import (
    BRANCH_COMPARED,
    RULE_COMPARISON,
    SCHEMA,
    SYNTAX,
    TABLE_READABLE,
    WAIVER_EXPIRED,
    WAIVER_UNUSED,
)
from checker.core.locations import Location
from checker.core.outcomes import Description
from checker.core.phrasing import nearest, paragraph, quoted, suggestion
from checker.core.translating import tr
from checker.rules.model import Rule
from checker.running.settings import Settings

_FIXED = (SYNTAX, SCHEMA, BRANCH_COMPARED)


def reader_rules() -> tuple[Description, ...]:
    return (
        Description(
            SYNTAX,
            "error",
            tr("The file can be read: a known encoding, valid YAML or JSON, no duplicate key, and within the limits."),
            tr("The notice format. The other rules are skipped for a file that cannot be read."),
            "file",
            witness="itself",
            confirms=False,
        ),
        Description(
            SCHEMA,
            "error",
            tr("The notice has the fields and the kinds of value that the schema describes."),
            tr("The notice format. The other rules are skipped for a notice of the wrong shape."),
            "file",
            witness="itself",
            confirms=False,
        ),
    )


def _settings_rules() -> tuple[Description, ...]:
    return (
        Description(
            RULE_COMPARISON,
            "warning",
            tr("A house rule compares only values of the same kind."),
            tr("Text never equals a number, so such a comparison always gives the same answer and checks nothing."),
            "settings",
        ),
        Description(
            TABLE_READABLE,
            "warning",
            tr("Each row and cell of a table can be read, and no table is dated after the day of the run."),
            tr(
                "A cell that cannot be read is unknown, so the check that needs it does not run. "
                "In the books it is an error if a row or a figure goes unread."
            ),
            "settings",
        ),
        Description(
            WAIVER_EXPIRED,
            "warning",
            tr("No waiver has expired."),
            tr("An expired waiver no longer covers its finding."),
            "settings",
        ),
        Description(
            WAIVER_UNUSED,
            "warning",
            tr("Each waiver matches a finding."),
            tr("A waiver that is left behind could later hide a new mistake."),
            "settings",
        ),
        Description(
            BRANCH_COMPARED,
            "error",
            tr("What a branch brings in can be judged as where the branch began."),
            tr("Otherwise nothing shows whether the branch has weakened its own check."),
            "settings",
        ),
    )


def descriptions(rules: Iterable[Rule]) -> tuple[Description, ...]:
    return (*reader_rules(), *(rule.description for rule in rules), *_settings_rules())


def known_ids(rules: Iterable[Rule]) -> list[str]:
    """Of each rule, and as RULE/CHECK of each of its checks."""
    return [name for rule in descriptions(rules) for name in (rule.id, *rule.checks_by_id)]


def require_known(name: str, known: Collection[str], place: Location | None = None) -> None:
    if name in known:
        return
    rule, _, check = name.partition("/")
    if rule in known and (checks := [it.partition("/")[2] for it in known if it.startswith(f"{rule}/")]):
        cause = tr("The rule {rule} has no check {check}.", rule=rule, check=quoted(check))
        raise NoticecheckError(paragraph(cause, suggestion(check, checks)), place)
    if rule in known:
        raise NoticecheckError(tr("The rule {rule} has no named checks. Name the rule alone.", rule=rule), place)
    match = nearest(rule, (it for it in known if "/" not in it))
    advice = tr('Did you mean "{match}"?', match=match) if match else tr("`noticecheck rules list` names them all.")
    raise NoticecheckError(paragraph(tr("There is no rule {rule}.", rule=quoted(rule)), advice), place)


def require_waivable(name: str, place: Location | None = None) -> None:
    if name in _FIXED:
        cause = tr("{rule} cannot be ignored, waived or changed: what fails it would pass unchecked.", rule=name)
        raise NoticecheckError(cause, place)
    if name in (WAIVER_EXPIRED, WAIVER_UNUSED):
        cause = tr("{rule} cannot be ignored or waived. Renew or remove the waiver that it reports.", rule=name)
        raise NoticecheckError(cause, place)


def selected(rules: Sequence[Rule], settings: Settings) -> tuple[list[Rule], tuple[str, ...]]:
    """The rules that run, each with the checks that do, and the ids of the rules and checks that do not."""
    known = known_ids(rules)
    retired = {f"{rule.id}/{check}" for rule in rules for check in rule.description.retired}
    for name in (*settings.rule_mentions, *settings.select, *settings.ignore):
        if name not in retired:
            require_known(name, known, settings.rule_mentions.get(name))
    for name in sorted({*settings.ignore, *(waiver.rule for waiver in settings.waivers)}):
        require_waivable(name, settings.rule_mentions.get(name))
    for name in sorted(settings.severity.keys() & _FIXED):
        require_waivable(name, settings.rule_mentions.get(name))
    running, left_out = [], []
    for rule in rules:
        is_on = partial(_is_on, settings, rule.id)
        if narrowed := rule.with_checks(is_on) if settings.select or settings.ignore else rule:
            running.append(narrowed)
            left_out += [name for name, check in rule.description.checks_by_id.items() if not is_on(check.name)]
        else:
            left_out.append(rule.id)
    if not running and {*settings.select}.difference(settings.ignore).isdisjoint(known_ids([])):
        raise NoticecheckError(tr("No rule is left to run: every one is ignored."))
    return running, tuple(left_out)


def _is_on(settings: Settings, rule: str, check: str | None) -> bool:
    names = {rule, f"{rule}/{check}"} if check else {rule}
    return names.isdisjoint(settings.ignore) and not (settings.select and names.isdisjoint(settings.select))
