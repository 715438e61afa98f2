"""Which declarations of a page's style sheets hold for an element."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2

_BROWSER = """
[hidden], head, title, script, style, template, noscript, iframe, datalist, rp, dialog:not([open]),
details:not([open]) > :not(summary), option:not([selected]) { display: none }
s, del, strike { text-decoration: line-through }
sup, sub { vertical-align: super }
a[href] { color: blue }
"""
_LONGHANDS = {"background-color": "background", "text-decoration-line": "text-decoration", "font": "font-size"}
_ATTRIBUTES = {"color": "color", "text": "color", "bgcolor": "background", "background": "background-image"}
_ALWAYS = re.compile(r"(?:^|,)\s*(?:only\s+)?(?:all|screen|not\s+print)?\s*(?:,|$)", re.IGNORECASE)
_NEVER = re.compile(r"\s*(?:only\s+)?(?:print|speech)\b[^,]*", re.IGNORECASE)
_OF_BROWSER, _OF_ATTRIBUTE, _OF_SHEET, _OF_ELEMENT = range(4)

Declared = dict[str, str]
"""Values by property, in rising order of precedence."""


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
        for sheet in root.iter("style"):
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
        found += [(None, it) for it in _declarations(own["style"], _OF_ELEMENT)] if "style" in own else []
        declared: dict[str | None, Declared] = {None: {}}
        for pseudo, it in sorted(found, key=lambda pair: pair[1][:2]):
            if with_conditions or not it.is_conditional:
                declared.setdefault(pseudo, {})[it.name] = it.value
        return declared

    def _add_for(self, media: str, rules: Iterable[Any], *, is_conditional: bool) -> None:
        if not _NEVER.fullmatch(media):
            self._add(rules, _OF_SHEET, is_conditional=is_conditional or not _ALWAYS.search(media))

    def _add(self, rules: Iterable[Any], origin: int, *, is_conditional: bool) -> None:
        self.has_conditions |= is_conditional
        for rule in rules:
            if rule.type == "qualified-rule":
                declarations = [
                    it._replace(is_conditional=is_conditional) for it in _declarations(rule.content, origin)
                ]
                for selector in _selectors(rule.prelude):
                    self._matcher.add_selector(selector, declarations)
            elif rule.type == "at-rule" and rule.lower_at_keyword == "import":
                self.outside_sheets.append(tinycss2.serialize(rule.prelude).strip())
            elif rule.type == "at-rule" and rule.lower_at_keyword in ("media", "supports", "container", "layer"):
                condition = "" if rule.lower_at_keyword == "layer" else tinycss2.serialize(rule.prelude)
                self._add_for(condition, tinycss2.parse_rule_list(rule.content or []), is_conditional=is_conditional)


def _selectors(prelude: list[Any]) -> Iterator[Any]:
    """One at a time, since a browser may know a selector that the library does not."""
    lists: list[list[Any]] = [[]]
    for token in prelude:
        lists.append([]) if token == "," else lists[-1].append(token)
    for tokens in lists:
        with suppress(cssselect2.SelectorError):
            yield from cssselect2.compile_selector_list(tokens)


def _declarations(block: Any, origin: int) -> list[_Declaration]:
    return [
        _Declaration(
            it.important,
            origin,
            _LONGHANDS.get(it.lower_name, it.lower_name),
            tinycss2.serialize(token for token in it.value if token.type != "comment").strip().lower(),
        )
        for it in tinycss2.parse_blocks_contents(block)
        if it.type == "declaration"
    ]


def _with_hash(colour: str) -> str:
    return f"#{colour}" if re.fullmatch("[0-9a-f]{6}", colour) else colour
