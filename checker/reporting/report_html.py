"""The discrepancy report as one HTML file that needs no network."""

import re
from base64 import b64encode
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from checker.core.locales import current_locale
from checker.core.phrasing import in_list
from checker.core.results import Result
from checker.core.safe_text import visible
from checker.core.translating import filled, tr, tr_as, tr_count
from checker.reporting import common, figures, notice_layout
from checker.reporting.books import BOOKS_HEADERS
from checker.reporting.contract_chart import charts
from checker.reporting.dossier import Dossier
from checker.reporting.first_page import FAILURE, MEANING, NEED_CAVEAT, NEED_HEADERS
from checker.reporting.marks import Boxes, mark_of
from checker.reporting.revisions import revision_headers
from checker.reporting.roc_dates import months_in_words
from checker.reporting.words import PAGE_NUMBER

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
    environment.filters["codes"] = lambda codes: " ".join(sorted(codes))
    environment.globals |= {
        "tr": lambda text, /, **values: _filled(tr(text), values),
        "tr_as": lambda context, text, /, **values: _filled(tr_as(context, text), values),
        "tr_count": tr_count,
    }
    style, script = ((_TEMPLATES / name).read_text(encoding="utf-8") for name in ("report.css", "report.js"))
    style += _page_footer()
    page = environment.get_template("report.html.jinja").render(
        result=result,
        dossier=dossier,
        locale=current_locale(),
        verdict=common.verdict(result),
        worded=dossier.worded,
        is_large=result.is_large,
        first_page=dossier.first_page,
        failure=FAILURE,
        meaning=MEANING,
        need_caveat=NEED_CAVEAT,
        need_headers=[*map(tr, NEED_HEADERS)],
        figures=figures,
        books_headers=BOOKS_HEADERS,
        boxes_of=Boxes,
        revision_headers=revision_headers(),
        charts=list(charts(dossier)),
        assurance_words={it: tr(word) for it, word in figures.ASSURANCE_WORDS.items()},
        comma=tr_as("between the items of a list", ", "),
        in_list=in_list,
        months_in_words=months_in_words,
        layout=notice_layout,
        mark_of=mark_of,
        style=Markup(style),
        script=Markup(script),
        policy=Markup(f"default-src 'none'; img-src data:; style-src '{_hash(style)}'; script-src '{_hash(script)}'"),
    )
    return _OPTIONAL_END_TAG.sub("", page).encode() + b"\n"


def _filled(translation: str, values: dict[str, Any]) -> Markup:
    """A translation is text. Only a value can be markup."""
    if not values:
        return _as_markup(translation)
    safe = {name: it if isinstance(it, int) else escape(_printable(it)) for name, it in values.items()}
    return Markup(filled(str(_as_markup(translation)), safe))


@cache
def _as_markup(text: str) -> Markup:
    """An apostrophe can stay, since every attribute is in double quotes."""
    return Markup(str(escape(text)).replace("&#39;", "'"))


def _page_footer() -> str:
    title = _in_css_string(tr("Discrepancy report"))
    number = _in_css_string(tr(PAGE_NUMBER)).format(page='" counter(page) "', pages='" counter(pages) "')
    return f'@page {{ @bottom-left {{ content: "{title}"; }} @bottom-right {{ content: "{number}"; }} }}\n'


def _in_css_string(text: str) -> str:
    return re.sub(r'["\\<\n]', lambda it: f"\\{ord(it[0]):06x}", text)


def _printable(value: Any) -> Any:
    return visible(value) if type(value) is str else value


def _hash(text: str) -> str:
    return f"sha256-{b64encode(sha256(text.encode()).digest()).decode()}"
