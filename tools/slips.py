"""Makes each of many mistakes once, and reports how many of them a check catches.

A slip gives one value another that the schema accepts, so the rules have to catch it. Names, letter numbers
and `source` are left out. tools/mistakes.py makes the others. A mistake is caught if it gives a new finding.
Its causes are the new findings that follow from no other, and there should be one.
"""

import argparse
import random
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import date, timedelta
from pathlib import Path
from string import ascii_uppercase, digits
from typing import Any, NamedTuple

from checker import load_notices
from checker.checking.inputs import Input
from checker.core.findings import Finding
from checker.core.locations import DataPath, format_path
from checker.core.resources import notice_schema, resolved
from checker.reading import nodes
from checker.reading.decoding import decode
from checker.reading.nodes import Mapping, Node, Scalar
from checker.reading.notice_text import file_name, notice_text
from checker.reading.parsing import parse
from checker.running.session import Session
from checker.running.settings import Settings
from tools.drafted import busy_stock
from tools.mistakes import Mistake, Notice, consistent_mistakes, omissions

_HISTORY = 2
_LEFT_OUT = ("name", "number", "source", "supersedes")


class Slip(NamedTuple):
    file: Path
    path: DataPath
    right: str
    wrong: str
    findings: list[Finding]
    """Those that the right notice does not have."""


class Mistyping(NamedTuple):
    path: DataPath
    right: str
    wrong: str
    text: str


def mistypings(file: Path, seed: int) -> Iterator[Mistyping]:
    source = decode(str(file), file.read_bytes())
    for tree in parse(source):
        for path, scalar, part in _values(tree.root, notice_schema(), ()):
            wrong = _mistyped(scalar.text, part, random.Random(f"{seed} {file.name} {path}"))
            written = wrong if scalar.is_plain else f'"{wrong}"'
            yield Mistyping(path, scalar.text, wrong, source.text[: scalar.start] + written + source.text[scalar.end :])


def _findings(inputs: Sequence[Input], session: Session, known: Collection[Finding] = ()) -> list[Finding]:
    result = session.check(inputs)
    result.require_complete()
    said = {(it.file, it.rule, it.severity, it.message) for it in known}
    return [it for it in result.findings if (it.file, it.rule, it.severity, it.message) not in said]


def slips_in(file: Path, session: Session, seed: int = 0) -> Iterator[Slip]:
    known = _findings([Input(str(file))], session)
    for path, right, wrong, text in mistypings(file, seed):
        yield Slip(file, path, right, wrong, _findings([Input(str(file), content=text.encode())], session, known))


def outcomes_of(
    series: Sequence[Notice], make: Callable[[Notice], Iterator[Mistake]], session: Session
) -> Iterator[tuple[str, list[Finding]]]:
    """Each mistake with its new findings. A notice is checked with the few before it, which hold its history."""

    def inputs(notices: Sequence[Notice]) -> list[Input]:
        return [Input(file_name(it), content=notice_text(it).encode()) for it in notices]

    for index, notice in enumerate(series):
        earlier = series[max(index - _HISTORY, 0) : index]
        known = _findings(inputs([*earlier, notice]), session)
        for name, wrong in make(notice):
            yield f"{file_name(notice)}: {name}", _findings(inputs([*earlier, wrong]), session, known)


def causes_of(findings: Sequence[Finding]) -> list[Finding]:
    return [it for it in findings if it.follows is None] or list(findings[:1])


def _for_each_caught(outcomes: Sequence[Sequence[Finding]]) -> str:
    caught = [it for it in outcomes if it]
    findings, causes = (sum(map(len, each)) / max(len(caught), 1) for each in (caught, map(causes_of, caught)))
    return f"Each gives {findings:.2f} findings and {causes:.2f} causes."


def tally(title: str, outcomes: Sequence[tuple[str, list[Finding]]]) -> str:
    escaped = [name for name, findings in outcomes if not findings]
    caught, each = len(outcomes) - len(escaped), _for_each_caught([findings for _, findings in outcomes])
    head = f"{title}: {caught} of {len(outcomes)} caught ({caught / len(outcomes):.1%}). {each}"
    return "\n".join([head, *(f"  {name}" for name in escaped)])


def without(notice: Notice, *fields: str) -> Notice:
    contracts = [{key: value for key, value in it.items() if key not in fields} for it in notice["adjustments"]]
    return {key: value for key, value in notice.items() if key not in fields} | {"adjustments": contracts}


def _values(node: Node, part: dict[str, Any], path: DataPath) -> Iterator[tuple[DataPath, Scalar, dict[str, Any]]]:
    _, schema = resolved(part)
    if isinstance(node, Mapping):
        for key, (_, value) in node.entries.items():
            if key not in _LEFT_OUT:
                yield from _values(value, schema["properties"][key], (*path, key))
    elif isinstance(node, nodes.Sequence):
        for index, item in enumerate(node.items):
            yield from _values(item, schema["items"], (*path, index))
    elif isinstance(node, Scalar):
        yield path, node, part


def _mistyped(text: str, part: dict[str, Any], chance: random.Random) -> str:
    name, schema = resolved(part)
    step = chance.choice((-1, 1))
    if "enum" in schema:
        return str(chance.choice([word for word in schema["enum"] if word != text]))
    if schema["type"] == "boolean":
        return "false" if text == "true" else "true"
    if name == "date":
        return str(date.fromisoformat(text) + timedelta(step))
    if name == "month":
        year, month = divmod(int(text[:4]) * 12 + int(text[4:]) - 1 + step, 12)
        return f"{year}{month + 1:02}"
    position = chance.choice([index for index, character in enumerate(text) if character.isalnum()])
    alphabet = digits if text[position].isdigit() else ascii_uppercase
    neighbour = alphabet[(alphabet.index(text[position]) + step) % len(alphabet)]
    return text[:position] + neighbour + text[position + 1 :]


def report(title: str, slips: list[Slip]) -> str:
    escaped = [slip for slip in slips if not slip.findings]
    caught, as_error = (
        len(slips) - len(escaped),
        sum(any(it.severity == "error" for it in slip.findings) for slip in slips),
    )
    lines = [f"{title}: {caught} of {len(slips)} slips caught ({caught / len(slips):.1%}), {as_error} as errors."]
    lines[0] += f" {_for_each_caught([slip.findings for slip in slips])}"
    lines += [f"  {slip.file.name}: {format_path(slip.path)}: {slip.right} -> {slip.wrong}" for slip in escaped]
    fields = Counter(next(step for step in reversed(slip.path) if isinstance(step, str)) for slip in escaped)
    if fields:
        lines.append("  Escaped by field: " + ", ".join(f"{field} {count}" for field, count in fields.most_common()))
    return "\n".join(lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", metavar="FOLDER", nargs="*", type=Path, default=[Path("notices"), Path("examples")])
    parser.add_argument("--reference", metavar="FILE", action="append", default=[], help="an exchange table")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    session = Session(Settings().with_options(references=options.reference))
    everything: list[list[Finding]] = []
    for folder in options.folders:
        if not (files := sorted(folder.glob("*.yaml"))):
            parser.error(f"there is no .yaml file in {folder}")
        slips = [slip for file in files for slip in slips_in(file, session, options.seed)]
        everything += (slip.findings for slip in slips)
        print(report(f"{folder}/", slips))
    archives = {
        f"{folder}/": [[notice.data] for file in sorted(folder.glob("*.yaml")) for notice in load_notices(file)]
        for folder in options.folders
    }
    series = busy_stock(options.seed, years=4)
    archives |= {
        "A series": [series],
        "The same without action and before": [[without(it, "action", "before") for it in series]],
    }
    for kind, make in (("consistent mistakes", consistent_mistakes), ("omissions", omissions)):
        for title, archive in archives.items():
            outcomes = [outcome for notices in archive for outcome in outcomes_of(notices, make, session)]
            everything += (findings for _, findings in outcomes)
            print(tally(f"{title}, {kind}", outcomes))
    print(f"All {sum(map(bool, everything)):,} mistakes that are caught: {_for_each_caught(everything)}")


if __name__ == "__main__":
    main()
