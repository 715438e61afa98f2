"""Finds the text of a page that a browser does not show plainly. It runs in the child process.

A browser's tree has no offsets, so each run of text is first swapped for a mark that holds its number.
"""

import re
import secrets
from collections.abc import Collection, Iterator
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2
import tinyhtml5

from checker.core.translating import tr
from checker.reading import unread
from checker.reading.isolation.child import RefusedError
from checker.reading.looks import Look, Passage, Style
from checker.reading.source import Source
from checker.reading.web.cascade import Cascade, Declared
from checker.reading.web.computed import Computed, covers_text
from checker.reading.web.parser import WebParser

_UNSEEN = ("hidden", "unread")
_TYPED_IN = ("text", "number", "date")


def find_passages(content: bytes) -> list[Passage]:
    try:
        return _Page(Source("", content.decode(errors="surrogatepass"))).passages()
    except RecursionError:
        raise RefusedError(tr("The page is nested too deeply to be read.")) from None


class _Page(WebParser):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self._runs: list[Passage] = []
        self._mark = secrets.token_hex(6)
        self._marks = re.compile(f"{self._mark}(\\d+);")

    def shown(self, text: str, look: Look) -> None:
        if text.strip():
            self._runs.append(Passage(text, look, self.at, self.end_of(text)))

    def passages(self) -> list[Passage]:
        self.read()
        root = tinyhtml5.parse("".join(self._marked()), namespace_html_elements=False)
        cascade, page = Cascade(root), cssselect2.ElementWrapper.from_html_root(root)
        found = self._judged(page, cascade, ())
        if self._runs and "<script" in self.source.text.lower() and all(it.look in _UNSEEN for it in found):
            found = [
                *self._judged(page, cascade, [*self._around_all_text(root)]),
                Passage(unread.SCRIPT, "unread", 0, 0),
            ]
        found += [Passage(unread.STYLE_SHEET.format(name=it), "unread", 0, 0) for it in cascade.outside_sheets[:1]]
        return sorted((it for it in found if it.look != "plain"), key=lambda it: (it.start, it.end, it.text))

    def _judged(self, page: Any, cascade: Cascade, unstyled: Collection[Element]) -> list[Passage]:
        found = {*self._walk(page, cascade, unstyled, with_conditions=False)}
        if not cascade.has_conditions:
            return [*found]
        differing = found ^ {*self._walk(page, cascade, unstyled, with_conditions=True)}
        return [*(found - differing), *{it._replace(look="unclear") if it.start < it.end else it for it in differing}]

    def _around_all_text(self, element: Element) -> Iterator[Element]:
        """If the page shows nothing, one of these waits for a script to show it."""
        yield element
        holders = [it for it in element if self._mark in "".join(it.itertext())]
        yield from self._around_all_text(holders[0]) if len(holders) == 1 else ()

    def _marked(self) -> Iterator[str]:
        position = 0
        for number, run in enumerate(self._runs):
            yield from (self.source.text[position : run.start], f"{self._mark}{number};")
            position = run.end
        yield self.source.text[position:]

    def _walk(
        self, page: Any, cascade: Cascade, unstyled: Collection[Element], *, with_conditions: bool
    ) -> Iterator[Passage]:
        """In the page's order, so that what is no run of text is placed after the last that was."""
        paper = Computed(Style(background=None)) if cascade.outside_sheets else Computed()
        waiting: list[tuple[Any, Computed, Look]] = [(page, paper, "plain")]
        end = 0
        while waiting:
            item, around, look = waiting.pop()
            if isinstance(item, str):
                for run in (self._runs[int(number)] for number in self._marks.findall(item)):
                    yield run._replace(look=look)
                    end = run.end
                continue
            declared = cascade.declared(item, with_conditions=with_conditions)
            computed = around if item.etree_element in unstyled else around.of_child(item.local_name, declared[None])
            look = look if computed is around else computed.look
            if look != "hidden":
                yield from (Passage(text, "unread", end, end) for text in _unread(item.etree_element, declared))
            waiting += [(it, computed, look) for it in reversed([*_contents(item)])]


def _contents(element: Any) -> Iterator[Any]:
    """Its texts and its elements. A comment is no element, but may have text after it."""
    inner = element.iter_children()
    yield from filter(None, [element.etree_element.text])
    for node in element.etree_element:
        yield from [next(inner)] if isinstance(node.tag, str) else []
        yield from filter(None, [node.tail])


def _unread(element: Any, declared: dict[str | None, Declared]) -> Iterator[str]:
    """What the element shows that is not among the page's text."""
    if element.tag == "input" and element.get("type", "text").lower() in _TYPED_IN and element.get("value"):
        yield unread.FILLED_FORM_FIELD.format(name=element.get("value")[:60])
    for pseudo in filter(None, declared):
        tokens = tinycss2.parse_component_value_list(declared[pseudo].get("content", ""))
        if any(it.type == "string" and re.search(r"\w", it.value) for it in tokens):
            yield unread.TEXT_OF_STYLE.format(name=declared[pseudo]["content"][:60])
    if any(map(covers_text, declared.values())):
        yield unread.BOX_OVER_PAGE
