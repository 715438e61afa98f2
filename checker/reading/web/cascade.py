"""Which declarations of a page's style sheets hold for an element."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2

_BROWSER = """
[hidden], head, title, script, style, template, noscript, iframe, datalist, rp, dialog:not([open]),
[popover], video, audio, canvas, desc, metadata, rt,
details:not([open]) > :not(summary), option:not([selected]) { display: none }
s, del, strike { text-decoration: line-through }
small, font[size="1"], font[size="2"], font[size^="-"] { font-size: smaller }
sup, sub { vertical-align: super }
bdo { unicode-bidi: bidi-override }
svg { transform: its-own }
a[href] { color: blue }
"""
# Excel saves the part of a text that its column cuts off in this way.
_CUT_OFF_BY_EXCEL = "td > span[style='display:none'] { display: inline !important }"
_USED = re.compile(
    "--.*|display|(?:content-)?visibility|opacity|animation|(?:-webkit-text-fill-)?color|background(?:-image)?|content"
    "|text-(?:decoration|indent)|vertical-align|font-(?:size|variant.*)|position|left|top|bottom|margin-left"
    "|clip.*|mask.*|zoom|mix-blend-mode|unicode-bidi|transform|filter|overflow(?:-[xy])?|(?:max-)?(?:width|height)"
)
_LONGHANDS = {
    "animation-name": "animation",
    "background-color": "background",
    "text-decoration-line": "text-decoration",
    "font": "font-size",
}
_ATTRIBUTES = {"color": "color", "text": "color", "bgcolor": "background", "background": "background-image"}
_ALWAYS = re.compile(r"(?:^|,)\s*(?:only\s+)?(?:all|screen|not\s+print)?\s*(?:,|$)", re.IGNORECASE)
_NEVER = re.compile(r"\s*(?:only\s+)?(?:print|speech)\b[^,]*", re.IGNORECASE)
_OF_BROWSER, _OF_ATTRIBUTE, _OF_SHEET, _OF_ELEMENT = range(4)

Declared = dict[str, str]
"""Values by property."""


class _Declaration(NamedTuple):
    is_important: bool
    origin: int
    name: str
    value: str
    is_conditional: bool = False


class Cascade:
    def __init__(self, root: Element) -> None:
        self._matcher = cssselect2.Matcher()
        self.has_conditions = False
        """Some rules hold only for some screens or browsers."""
        self.outside_sheets = [
            it.get("href", "")
            for it in root.iter("link")
            if "stylesheet" in it.get("rel", "").lower() and not _NEVER.fullmatch(it.get("media", ""))
        ]
        self._add(tinycss2.parse_stylesheet(_BROWSER), _OF_BROWSER, is_conditional=False)
        if any("office:excel" in it for it in root.attrib.values()):
            self._add(tinycss2.parse_stylesheet(_CUT_OFF_BY_EXCEL), _OF_SHEET, is_conditional=True)
        unused = {it for fallback in root.iter("noscript") for it in fallback.iter("style")}
        for sheet in (it for it in root.iter("style") if it not in unused):
            self._add_for(sheet.get("media", ""), tinycss2.parse_stylesheet(sheet.text or ""), is_conditional=False)

    def declared(self, element: Any, *, with_conditions: bool) -> dict[str | None, Declared]:
        """For the element, under None, and for each of its pseudo-elements."""
        own = element.etree_element.attrib
        found: list[tuple[str | None, _Declaration]] = [
            (None, _Declaration(False, _OF_ATTRIBUTE, name, _with_hash(own[attribute].strip().lower())))
            for attribute, name in _ATTRIBUTES.items()
            if attribute in own
        ]
        found += [(pseudo, it) for *_, pseudo, declarations in self._matcher.match(element) for it in declarations]
        found += [(None, it) for it in _inline(own["style"])] if "style" in own else []
        declared: dict[str | None, Declared] = {None: {}}
        for pseudo, it in sorted(found, key=lambda pair: pair[1][:2]):
            if with_conditions or not it.is_conditional:
                declared.setdefault(pseudo, {})[it.name] = it.value
        return declared

    def _add_for(self, media: str, rules: Iterable[Any], *, is_conditional: bool, parent: str = "") -> None:
        if not _NEVER.fullmatch(media):
            self._add(rules, _OF_SHEET, is_conditional=is_conditional or not _ALWAYS.search(media), parent=parent)

    def _add(self, rules: Iterable[Any], origin: int, *, is_conditional: bool, parent: str = "") -> None:
        """`parent` is the selector of the rule in which these are nested."""
        rules = [*rules]
        if parent and (declarations := [it._replace(is_conditional=is_conditional) for it in _used(rules, origin)]):
            self.has_conditions |= is_conditional
            for selector in _selectors(parent):
                self._matcher.add_selector(selector, declarations)
        for rule in (it for it in rules if it.type in ("qualified-rule", "at-rule")):
            prelude, inside = (
                tinycss2.serialize(rule.prelude).strip(),
                tinycss2.parse_blocks_contents(rule.content or []),
            )
            if rule.type == "qualified-rule":
                self._add(inside, origin, is_conditional=is_conditional, parent=_nested(prelude, parent))
            elif rule.lower_at_keyword == "import":
                self.outside_sheets.append(prelude)
            elif rule.lower_at_keyword in ("media", "supports", "container", "layer"):
                condition = "" if rule.lower_at_keyword == "layer" else prelude
                self._add_for(condition, inside, is_conditional=is_conditional, parent=parent)


def _nested(selector: str, parent: str) -> str:
    if not parent:
        return selector
    return selector.replace("&", f":is({parent})") if "&" in selector else f":is({parent}) {selector}"


def _selectors(text: str) -> Iterator[Any]:
    """One at a time, since a browser may know a selector that the library does not."""
    lists: list[list[Any]] = [[]]
    for token in tinycss2.parse_component_value_list(text):
        lists.append([]) if token == "," else lists[-1].append(token)
    for tokens in lists:
        with suppress(cssselect2.SelectorError):
            yield from cssselect2.compile_selector_list(tokens)


@lru_cache(maxsize=1024)
def _inline(style: str) -> list[_Declaration]:
    return [*_used(tinycss2.parse_blocks_contents(style), _OF_ELEMENT)]


def _used(block: Iterable[Any], origin: int) -> Iterator[_Declaration]:
    for it in (it for it in block if it.type == "declaration"):
        if _USED.fullmatch(name := _LONGHANDS.get(it.lower_name, it.lower_name)):
            value = tinycss2.serialize(token for token in it.value if token.type != "comment")
            yield _Declaration(it.important, origin, name, value.strip().lower())


def _with_hash(colour: str) -> str:
    return f"#{colour}" if re.fullmatch("[0-9a-f]{6}", colour) else colour
