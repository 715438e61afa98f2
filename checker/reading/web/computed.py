"""What the declarations for an element come to for its text."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import tinycss2
from tinycss2.color3 import parse_color

from checker.reading.looks import BLACK, WHITE, Colour, Look, Style
from checker.reading.web.cascade import Declared

_POINTS_IN = {"pt": 1, "px": 0.75, "": 0.75, "pc": 12, "in": 72, "cm": 28.3, "mm": 2.83, "rem": 12, "vw": 9, "vh": 6}
_LENGTH = re.compile(r"(?<![\w.#])(-?\d*\.?\d+)(%|[a-z]*)")
_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,([^()]*))?\)")
_CLIPPED = re.compile(r"rect\((?:\s*[01](?:px)?\s*,?){4}\)|inset\(\s*(?:[5-9]\d|100)%|circle\(\s*0(?:px|%)?[\s)]")
_SHRUNK = re.compile(r"scale[xy]?\(\s*0(?:\.0\d*)?\s*[,)]|opacity\(\s*0%?\s*\)|translate[xy]?\([^)]*-\d{3}")
_SPACED_COLOUR = re.compile(r"(rgb|hsl)a?\(\s*([\d.%]+)\s+([\d.%]+)\s+([\d.%]+)\s*(?:/\s*([\d.%]+)\s*)?\)")
_OFF_THE_PAGE_POINTS = -300
_LIFTED_POINTS = 2
_CELLS = ("td", "th", "tr", "tbody", "thead", "tfoot", "table", "div", "p", "body", "html", "li", "caption")


class Computed(NamedTuple):
    style: Style = Style(colour=BLACK)
    is_gone: bool = False
    """It is not drawn, whatever its children declare."""
    opacity: float = 1
    colour_opacity: float = 1
    variables: Declared = {}  # noqa: RUF012

    @property
    def look(self) -> Look:
        ink = _blended(self.style.colour or BLACK, self.opacity * self.colour_opacity, self.style.background or WHITE)
        return self.style._replace(colour=ink, is_hidden=self.style.is_hidden or self.is_gone).look

    def of_child(self, tag: str, declared: Declared) -> "Computed":
        if not declared:
            return self
        variables = self.variables | {name: it for name, it in declared.items() if name.startswith("--")}
        stated = {name: _VARIABLE.sub(lambda it: variables.get(it[1], it[2] or ""), v) for name, v in declared.items()}
        style = self.style
        points = _font_size(stated.get("font-size", ""), style.points)
        colour = _colour(stated.get("-webkit-text-fill-color") or stated.get("color", ""))
        style = style._replace(
            is_hidden=stated["visibility"] in ("hidden", "collapse") if "visibility" in stated else style.is_hidden,
            is_struck=style.is_struck or "line-through" in stated.get("text-decoration", ""),
            is_raised=style.is_raised or (tag not in _CELLS and _is_lifted(stated, points, style.points)),
            points=points,
            colour=colour[0] if colour else style.colour,
            background=_background(stated, style.background),
        )
        opacity = self.opacity * _share(stated.get("opacity", "1"))
        is_gone = self.is_gone or not opacity or any(_ways_to_be_gone(stated, points))
        return Computed(style, is_gone, opacity, colour[1] if colour else self.colour_opacity, variables)


def covers_text(declared: Declared) -> bool:
    """It is taken out of the flow and painted, so it may lie on anything."""
    fill = _colour(declared.get("background", ""))
    return declared.get("position") in ("absolute", "fixed") and bool(fill and fill[1] > 0.5)


def _ways_to_be_gone(stated: Declared, points: float) -> Iterator[bool]:
    yield stated.get("display") == "none" or stated.get("content-visibility") == "hidden"
    yield any(_CLIPPED.search(stated.get(name, "")) for name in ("clip", "clip-path"))
    yield any(_SHRUNK.search(stated.get(name, "")) for name in ("transform", "filter"))
    offsets = ("text-indent", "margin-left", *(("left", "top") if stated.get("position", "static") != "static" else ()))
    yield any((_length(stated.get(name, ""), points) or 0) < _OFF_THE_PAGE_POINTS for name in offsets)
    if any(stated.get(name) in ("hidden", "clip") for name in ("overflow", "overflow-x", "overflow-y")):
        sides = (_length(stated.get(name, ""), points) for name in ("width", "height", "max-width", "max-height"))
        yield any(side is not None and side < 1 for side in sides)


def _is_lifted(stated: Declared, points: float, parent_points: float) -> bool:
    align = stated.get("vertical-align", "")
    moves = [align, *(stated.get(it, "") for it in ("top", "bottom") if stated.get("position") == "relative")]
    is_moved = align in ("top", "text-top") or any(abs(_length(it, points) or 0) >= _LIFTED_POINTS for it in moves)
    variant = stated.get("font-variant-position") or stated.get("font-variant")
    return align in ("super", "sub") or variant in ("super", "sub") or (is_moved and points < parent_points)


def _length(value: str, em: float) -> float | None:
    found = _LENGTH.fullmatch(value)
    unit = {**_POINTS_IN, "em": em, "ex": em / 2, "ch": em / 2, "%": em / 100}.get(found[2]) if found else None
    return float(found[1]) * unit if found and unit is not None else None


def _font_size(value: str, inherited: float) -> float:
    """The shorthand `font` may have a weight, such as 700, before the size."""
    if re.search("small", value) and "small-caps" not in value:
        return inherited * 0.8
    sizes = (_length(it[0], inherited) for it in _LENGTH.finditer(value) if it[2] or float(it[1]) == 0)
    return next((size for size in sizes if size is not None and "(" not in value), inherited)


def _share(value: str) -> float:
    found = _LENGTH.fullmatch(value)
    return min(max(float(found[1]) / (100 if found[2] else 1), 0), 1) if found else 1


def _colour(value: str) -> tuple[Colour, float] | None:
    """The first in the value, and its opacity."""
    value = _SPACED_COLOUR.sub(lambda it: f"{it[1]}a({it[2]},{it[3]},{it[4]},{_share(it[5] or '1')})", value)
    for found in map(parse_color, tinycss2.parse_component_value_list(value)):
        if isinstance(found, tuple):
            return tuple(round(255 * level) for level in found[:3]), found[3]
    return None


def _background(stated: Declared, behind: Colour | None) -> Colour | None:
    value = stated.get("background", "")
    if "url(" in value or "gradient(" in value or stated.get("background-image", "none") != "none":
        return None
    if (fill := _colour(value)) is None or not fill[1]:
        return behind
    return fill[0] if fill[1] == 1 else behind and _blended(*fill, behind)


def _blended(colour: Colour, opacity: float, behind: Colour) -> Colour:
    return tuple(round(over * opacity + under * (1 - opacity)) for over, under in zip(colour, behind, strict=True))
