"""The standard library's HTML parser, with offsets, and without what a browser does not show."""

from collections.abc import Iterable
from html.parser import HTMLParser

from checker.core.errors import UnreadableError
from checker.core.translating import tr
from checker.reading.looks import Look, Passage
from checker.reading.source import Source

Attributes = list[tuple[str, str | None]]
_NOT_SHOWN = frozenset({"script", "style", "title", "template"})
_HTML_STARTS = ("<!doctype", "<html", "<meta", "<head", "<body", "<?xml")


def looks_like_html(source: Source) -> bool:
    return source.name.lower().endswith((".html", ".htm")) or source.text.lstrip()[:9].lower().startswith(_HTML_STARTS)


class WebParser(HTMLParser):
    """A subclass gets `opened`, `closed` and `shown` for the page's body, and the look of each run of text."""

    def __init__(self, source: Source, passages: Iterable[Passage] = ()) -> None:
        super().__init__()
        self.source = source
        self._looks = {it.start: it.look for it in passages if it.start < it.end}
        self._hidden_by: str | None = None

    def read(self) -> None:
        try:
            # close() takes quadratic time on tags that never end, which a browser drops. A last tag flushes the text.
            self.feed(self.source.text + "<br>")
        except (AssertionError, ValueError) as error:
            raise UnreadableError(
                tr("This is not valid HTML: {problem}.", problem=error), self.source.location(self.at, self.at)
            ) from None

    @property
    def at(self) -> int:
        """The offset of what is being handled."""
        return min(self.source.offset(*self.getpos()), len(self.source.text))

    def end_of(self, text: str) -> int:
        """Where the text that is being handled ends in the file, which may spell it with entities."""
        end = self.at + 1 if text == "<" else self.source.text.find("<", self.at + 1)
        return len(self.source.text) if end < 0 else end

    def opened(self, tag: str, attributes: Attributes) -> None:
        pass

    def closed(self, tag: str) -> None:
        pass

    def shown(self, text: str, look: Look) -> None:
        raise NotImplementedError

    def handle_starttag(self, tag: str, attrs: Attributes) -> None:
        if self._hidden_by is None and tag in _NOT_SHOWN:
            self._hidden_by = tag
        elif self._hidden_by is None:
            self.opened(tag, attrs)

    def handle_endtag(self, tag: str) -> None:
        if self._hidden_by is None:
            self.closed(tag)
        elif tag == self._hidden_by:
            self._hidden_by = None

    def handle_data(self, data: str) -> None:
        if self._hidden_by is None:
            self.shown(data, self._looks.get(self.at, "plain") if self._looks else "plain")
