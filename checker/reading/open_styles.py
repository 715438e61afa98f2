"""The styles of an OpenDocument text or spreadsheet, each with what it inherits."""

import re
from functools import cache
from xml.etree.ElementTree import Element

from checker.reading.looks import NARROWEST_PERCENT, Style, hex_colour
from checker.reading.office_package import attributes, descendants, is_on, number

_USED = (
    "display",
    "text-line-through-style",
    "text-line-through-type",
    "text-position",
    "color",
    "use-window-font-color",
    "opacity",
    "font-size",
    "text-scale",
    "background-color",
    "fill",
    "fill-color",
    "wrap",
    "run-through",
)
_OFF_THE_LINE = re.compile(r"super|sub|-?(?:[5-9]|[1-9]\d)")
_CLEAREST_PERCENT = 8


class OpenStyles:
    def __init__(self, *parts: Element) -> None:
        """Of two styles with one name, that of the later part counts."""
        self._own: dict[tuple[str, str], tuple[str, dict[str, str]]] = {}
        for style in (it for part in parts for tag in ("default-style", "style") for it in descendants(part, tag)):
            about, family = attributes(style), attributes(style).get("family", "")
            # The outline of a shape and the text in it have properties of the same names.
            groups = sorted(style, key=lambda it: it.tag.endswith(f"{family}-properties"))
            stated = {name: value for it in groups for name, value in attributes(it).items() if name in _USED}
            stated = {"use-window-font-color": "false", "opacity": "100%"} | stated if "color" in stated else stated
            self._own[family, about.get("name", "")] = (about.get("parent-style-name", ""), stated)
        self.properties = cache(self._properties)

    def _properties(self, family: str, name: str) -> dict[str, str]:
        parent, stated = self._own.get((family, name)) or self._own.get(("", name), ("", {}))
        return (self.properties(family, parent) if name and parent != name else {}) | stated

    def applied(self, style: Style, family: str, name: str) -> Style:
        """That of an element which stands in one of `style`."""
        if not (stated := self.properties(family, name)):
            return style
        if display := stated.get("display"):
            style = style._replace(is_hidden=display in ("none", "false"), is_unsure=display == "condition")
        if lines := [it for name, it in stated.items() if name.startswith("text-line-through")]:
            style = style._replace(is_struck=all(map(is_on, lines)))
        if position := stated.get("text-position"):
            style = style._replace(is_raised=bool(_OFF_THE_LINE.match(position)))
        if size := stated.get("font-size"):
            style = style._replace(points=_points(size, style.points))
        if number(stated.get("text-scale", ""), 100) < NARROWEST_PERCENT:
            style = style._replace(is_hidden=True)
        return _coloured(style, stated)


def _points(size: str, inherited: float) -> float:
    if size.endswith("%"):
        return inherited * number(size, 100) / 100
    return number(size, inherited) if size.endswith("pt") else inherited


def _coloured(style: Style, stated: dict[str, str]) -> Style:
    if stated.get("use-window-font-color") == "true":
        style = style._replace(colour=None)
    elif "color" in stated:
        # LibreOffice gives the automatic colour an opacity of 0, so that counts only beside a colour.
        is_clear = number(stated["opacity"], 100) < _CLEAREST_PERCENT
        style = style._replace(colour=hex_colour(stated["color"]), is_hidden=style.is_hidden or is_clear)
    if stated.get("fill", "none") not in ("none", "solid"):
        return style._replace(background=None)
    fill = stated.get("fill-color" if stated.get("fill") == "solid" else "background-color", "")
    return style._replace(background=hex_colour(fill) or style.background)
