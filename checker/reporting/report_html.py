"""The discrepancy report as one HTML file that needs no network."""

from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from checker.core.phrasing import counted
from checker.core.results import Result
from checker.core.safe_text import visible
from checker.reporting import common, notice_layout
from checker.reporting.contract_chart import charts
from checker.reporting.dossier import WAIVER_HEADERS, Dossier
from checker.reporting.entries import Discrepancy
from checker.reporting.witnesses import TITLES

_TEMPLATES = Path(__file__).with_name("templates")
_MOST_UNFOLDED = 100
"""Above this many notices, they start folded, and those with the same outcomes share one evidence table."""


class Mark(NamedTuple):
    style: str
    numbers: list[int]


def render(result: Result) -> bytes:
    dossier = Dossier(result)
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_printable,
    )
    environment.filters["spaced"] = lambda text: text.replace("\t", "\u2003")
    style, script = ((_TEMPLATES / name).read_text(encoding="utf-8") for name in ("report.css", "report.js"))
    page = environment.get_template("report.html.jinja").render(
        result=result,
        dossier=dossier,
        verdict=common.verdict(result),
        remarks=common.remarks(result),
        is_large=len(result.notices) > _MOST_UNFOLDED,
        waiver_headers=WAIVER_HEADERS,
        witness_titles=TITLES,
        charts=list(charts(dossier)),
        counted=counted,
        layout=notice_layout,
        mark_of=_mark,
        style=Markup(style),
        script=Markup(script),
        policy=Markup(f"default-src 'none'; img-src data:; style-src '{_hash(style)}'; script-src '{_hash(script)}'"),
    )
    return page.encode() + b"\n"


def _printable(value: Any) -> Any:
    return visible(value) if type(value) is str else value


def _hash(text: str) -> str:
    return f"sha256-{b64encode(sha256(text.encode()).digest()).decode()}"


def _mark(path: str, discrepancies: Sequence[Discrepancy]) -> Mark | None:
    """Whether a value is disputed, or is what a disputed one was compared with."""
    if disputed := [it for it in discrepancies if _overlap(it.finding.path, path)]:
        return Mark(
            min(disputed, key=lambda it: (it.standing == "waived", it.standing)).standing,
            [it.number for it in disputed],
        )
    compared = [
        it.number
        for it in discrepancies
        if any(place.file == it.finding.file and _overlap(place.path, path) for place in it.finding.related)
    ]
    return Mark("compared", compared) if compared else None


def _overlap(found_at: str, path: str) -> bool:
    """A finding on one month marks its list, and one on a group marks its values, unless it is a whole section."""
    return (
        found_at == path
        or found_at.startswith(f"{path}[")
        or ("." in found_at and path.startswith((f"{found_at}.", f"{found_at}[")))
    )
