"""Lengths and colours as CSS writes them."""

import re
from functools import lru_cache
from typing import NamedTuple

import tinycss2
from tinycss2.color4 import Color, parse_color

from checker.reading.looks import Colour

USUAL_POINTS = 12
_POINTS_IN = {"pt": 1, "px": 0.75, "": 0.75, "pc": 12, "in": 72, "cm": 28.3, "mm": 2.83, "vw": 9, "vh": 6}
_LENGTH = re.compile(r"(?<![\w.#])(-?\d*\.?\d+)(%|[a-z]*)")
_GREY_CHROMA = 5


class Paint(NamedTuple):
    colour: Colour | None
    """None for one that is not worked out."""
    opacity: float = 1


def length(value: str, em: float = USUAL_POINTS, rem: float = USUAL_POINTS, whole: float | None = None) -> float | None:
    """In points. A percentage is of `whole`, or else of `em`."""
    if not (found := _LENGTH.fullmatch(value)):
        return None
    relative = {"em": em, "rem": rem, "ex": em / 2, "ch": em / 2, "%": (whole or em) / 100}
    unit = (_POINTS_IN | relative).get(found[2])
    return None if unit is None else float(found[1]) * unit


def font_size(value: str, inherited: float, rem: float) -> float:
    """The shorthand `font` may have a weight, such as 700, before the size."""
    if value in ("", "inherit", "unset"):
        return inherited
    if "smaller" in value:
        return inherited * 0.8
    sizes = (length(it[0], inherited, rem) for it in _LENGTH.finditer(value) if it[2] or float(it[1]) == 0)
    usual = USUAL_POINTS * (0.8 if re.search(r"small(?!-caps)", value) else 1)
    return next((size for size in sizes if size is not None and "(" not in value), usual)


def share(value: str) -> float:
    found = _LENGTH.fullmatch(value)
    return min(max(float(found[1]) / (100 if found[2] else 1), 0), 1) if found else 1


@lru_cache(maxsize=1024)
def paint(value: str) -> Paint | None:
    """The first colour in the value. A picture, a gradient or a mix is one that is not worked out."""
    tokens = tinycss2.parse_component_value_list(value)
    parsed = [(token, parse_color(token)) for token in tokens]
    if any(token.type in ("url", "function") and found is None for token, found in parsed):
        return Paint(None)
    return next((Paint(_levels(found), found.alpha) for _, found in parsed if isinstance(found, Color)), None)


def _levels(colour: Color) -> Colour | None:
    """Of the colours that the library cannot turn into sRGB, only the greys."""
    if colour.space in ("srgb", "hsl", "hwb"):
        return tuple(round(255 * min(max(level, 0), 1)) for level in colour.to("srgb").coordinates)
    if colour.space not in ("lab", "lch", "oklab", "oklch"):
        return None
    lightness, *chroma = colour.to("lab").coordinates
    return (round(2.55 * lightness),) * 3 if max(map(abs, chroma)) < _GREY_CHROMA else None
