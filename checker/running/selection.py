"""Which rules take part in a run."""

from collections.abc import Collection, Iterable

from checker.core.errors import NoticecheckError
from checker.core.findings import RULE_COMPARISON, SCHEMA, SYNTAX, TABLE_READABLE, WAIVER_EXPIRED, WAIVER_UNUSED
from checker.core.locations import Location
from checker.core.outcomes import Description
from checker.core.phrasing import nearest, quoted
from checker.rules.model import Rule
from checker.running.settings import Settings

READER_RULES = (
    Description(
        SYNTAX,
        "error",
        "The file can be read: a known encoding, valid YAML or JSON, no duplicate key, and within the limits.",
        "The notice format. The other rules are skipped for a file that cannot be read.",
        "file",
        witness="itself",
        confirms=False,
    ),
    Description(
        SCHEMA,
        "error",
        "The notice has the fields and the kinds of value that the schema describes.",
        "The notice format. The other rules are skipped for a notice of the wrong shape.",
        "file",
        witness="itself",
        confirms=False,
    ),
)

_SETTINGS_RULES = (
    Description(
        RULE_COMPARISON,
        "warning",
        "A house rule compares only values of the same kind.",
        "Text never equals a number, so such a comparison always gives the same answer and checks nothing.",
        "settings",
    ),
    Description(
        TABLE_READABLE,
        "warning",
        "Each row and cell of a table can be read.",
        "A cell that cannot be read is unknown, so the check that needs it does not run.",
        "settings",
    ),
    Description(
        WAIVER_EXPIRED,
        "warning",
        "No waiver in the settings has expired.",
        "An expired waiver no longer covers its finding.",
        "settings",
    ),
    Description(
        WAIVER_UNUSED,
        "warning",
        "Each waiver in the settings matches a finding.",
        "A waiver that is left behind could later hide a new mistake.",
        "settings",
    ),
)


def descriptions(rules: Iterable[Rule]) -> tuple[Description, ...]:
    of_files = {rule.id: rule.description for rule in rules}
    return (*READER_RULES, *of_files.values(), *(it for it in _SETTINGS_RULES if it.id not in of_files))


def require_known(rule_id: str, known: Collection[str], place: Location | None = None) -> None:
    if rule_id not in known:
        match = nearest(rule_id, known)
        advice = f'Did you mean "{match}"?' if match else "`noticecheck rules list` names them all."
        raise NoticecheckError(f"There is no rule {quoted(rule_id)}. {advice}", place)


def selected(rules: tuple[Rule, ...], settings: Settings) -> tuple[Rule, ...]:
    known = [description.id for description in descriptions(rules)]
    for rule_id in (*settings.rule_mentions, *settings.select, *settings.ignore):
        require_known(rule_id, known, settings.rule_mentions.get(rule_id))
    weakened = {*settings.ignore, *settings.severity, *(waiver.rule for waiver in settings.waivers)}
    for rule_id in sorted(weakened & {SYNTAX, SCHEMA}):
        cause = f"{rule_id} cannot be ignored, waived or changed: a file that fails it would pass with no rule run."
        raise NoticecheckError(cause, settings.rule_mentions.get(rule_id))
    for rule_id in sorted({*settings.ignore, *(it.rule for it in settings.waivers)} & {WAIVER_EXPIRED, WAIVER_UNUSED}):
        cause = f"{rule_id} cannot be ignored or waived. Renew or remove the waiver that it reports."
        raise NoticecheckError(cause, settings.rule_mentions.get(rule_id))
    wanted = set(settings.select or (rule.id for rule in rules)).difference(settings.ignore)
    if not wanted:
        raise NoticecheckError("No rule is left to run: every one is ignored.")
    return tuple(rule for rule in rules if rule.id in wanted)
