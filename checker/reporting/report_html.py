"""The discrepancy report as one HTML file that needs no network."""

import re
from base64 import b64encode
from hashlib import sha256
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from checker.core.phrasing import counted
from checker.core.results import Result
from checker.core.safe_text import visible
from checker.reporting import common, figures, notice_layout
from checker.reporting.books import BOOKS_HEADERS
from checker.reporting.contract_chart import charts
from checker.reporting.dossier import WAIVER_HEADERS, Dossier
from checker.reporting.first_page import MEANING, NEED_CAVEAT, NEED_HEADERS
from checker.reporting.marks import Boxes, mark_of

_TEMPLATES = Path(__file__).with_name("templates")
_OPTIONAL_END_TAG = re.compile(r"</(?:t[dhr]|li|option)>")
"""HTML does without them, and they are a tenth of a large report. Users' text has no bare `<`."""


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
        is_large=result.is_large,
        first_page=dossier.first_page,
        meaning=MEANING,
        need_caveat=NEED_CAVEAT,
        need_headers=NEED_HEADERS,
        figures=figures,
        books_headers=BOOKS_HEADERS,
        boxes_of=Boxes,
        waiver_headers=WAIVER_HEADERS,
        charts=list(charts(dossier)),
        counted=counted,
        layout=notice_layout,
        mark_of=mark_of,
        style=Markup(style),
        script=Markup(script),
        policy=Markup(f"default-src 'none'; img-src data:; style-src '{_hash(style)}'; script-src '{_hash(script)}'"),
    )
    return _OPTIONAL_END_TAG.sub("", page).encode() + b"\n"


def _printable(value: Any) -> Any:
    return visible(value) if type(value) is str else value


def _hash(text: str) -> str:
    return f"sha256-{b64encode(sha256(text.encode()).digest()).decode()}"
