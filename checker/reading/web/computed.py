"""What the declarations for an element come to for its text."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from checker.reading.looks import BLACK, LIFTED_POINTS, WHITE, Colour, Look, Style, blended
from checker.reading.web.cascade import Declared
from checker.reading.web.values import USUAL_POINTS, Paint, font_size, length, paint, share

_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,([^()]*))?\)")
_CLIPPED = re.compile(r"rect\((?:\s*[01](?:px)?\s*,?){4}\)|inset\(\s*(?:[5-9]\d|100)%|circle\(\s*0(?:px|%)?[\s)]")
_SHRUNK = re.compile(r"scale[xy]?\(\s*0(?:\.0\d*)?\s*[,)]|opacity\(\s*0%?\s*\)|translate[xy]?\([^)]*-\d{3}")
_PAGE_POINTS = 600
_INLINE_TAGS = frozenset("a abbr b bdo cite em font i small span strong sub sup svg u".split())  # noqa: SIM905
_EFFECTS = (
    "animation",
    "transform",
    "filter",
    "zoom",
    "mask",
    "mask-image",
    "clip-path",
    "mix-blend-mode",
    "background-image",
)
_NEUTRAL = ("none", "normal", "initial", "inherit", "unset", "1", "100%")
_MOVED_UP = re.compile(r"translatey\(\s*([^)]*?)\s*\)")


class Computed(NamedTuple):
    style: Style = Style(colour=BLACK)
    is_gone: bool = False
    """It is not drawn, whatever its children declare."""
    opacity: float = 1
    colour_opacity: float = 1
    rem: float = USUAL_POINTS
    variables: Declared = {}  # noqa: RUF012

    @property
    def look(self) -> Look:
        opacity, colour = self.opacity * self.colour_opacity, self.style.colour
        ink = colour and blended(colour, opacity, self.style.background or WHITE)
        return self.style._replace(colour=ink, is_hidden=self.style.is_hidden or self.is_gone or not opacity).look

    def of_child(self, tag: str, declared: Declared) -> "Computed":
        if not declared:
            return self
        variables = self.variables | {name: it for name, it in declared.items() if name.startswith("--")}
        stated = {name: _VARIABLE.sub(lambda it: variables.get(it[1], it[2] or ""), v) for name, v in declared.items()}
        style = self.style
        points = font_size(stated.get("font-size", ""), style.points, self.rem)
        ink = paint(stated.get("-webkit-text-fill-color") or stated.get("color", ""))
        ink = ink or Paint(style.colour, self.colour_opacity)
        # What fades in starts out transparent.
        is_animated = stated.get("animation", "none") != "none"
        opacity = 1 if is_animated else share(stated.get("opacity", "1"))
        style = style._replace(
            is_hidden=stated["visibility"] in ("hidden", "collapse") if "visibility" in stated else style.is_hidden,
            is_struck=style.is_struck or "line-through" in stated.get("text-decoration", ""),
            is_raised=style.is_raised or (tag in _INLINE_TAGS and _is_lifted(stated, points, style.points)),
            is_unsure=style.is_unsure or (tag in _INLINE_TAGS and _is_not_worked_out(stated)),
            points=points,
            colour=ink.colour,
            background=_background(stated, style.background),
        )
        is_gone = self.is_gone or any(_ways_to_be_gone(stated))
        rem = points if tag == "html" else self.rem
        return Computed(style, is_gone, self.opacity * opacity, ink.opacity, rem, variables)


def covers_text(declared: Declared) -> bool:
    """It is taken out of the flow and painted, so it may lie on anything."""
    fill = paint(declared.get("background", ""))
    return declared.get("position") in ("absolute", "fixed") and bool(fill and fill.colour and fill.opacity > 0.5)


def _ways_to_be_gone(stated: Declared) -> Iterator[bool]:
    yield stated.get("display") == "none" or stated.get("content-visibility") == "hidden"
    yield any(_CLIPPED.search(stated.get(name, "")) for name in ("clip", "clip-path"))
    yield any(_SHRUNK.search(stated.get(name, "")) for name in ("transform", "filter"))
    # A margin of -100% sets a column beside another.
    yield any((length(stated.get(name, "")) or 0) < -_PAGE_POINTS for name in ("text-indent", "margin-left"))
    if stated.get("position", "static") != "static":
        whole = None if stated["position"] == "relative" else _PAGE_POINTS
        yield any((length(stated.get(name, ""), whole=whole) or 0) <= -_PAGE_POINTS for name in ("left", "top"))
    if any(stated.get(name) in ("hidden", "clip") for name in ("overflow", "overflow-x", "overflow-y")):
        sides = (
            length(stated.get(it, ""), whole=_PAGE_POINTS) for it in ("width", "height", "max-width", "max-height")
        )
        yield any(side is not None and side < 1 for side in sides)


def _is_not_worked_out(stated: Declared) -> bool:
    """On a whole block these only place or decorate it. On a word they may do anything."""
    fill = paint(stated.get("background", ""))
    return (
        any(stated.get(name, "none") not in _NEUTRAL for name in _EFFECTS)
        or "override" in stated.get("unicode-bidi", "")
        or "(" in stated.get("font-size", "")
        or "currentcolor" in stated.get("background", "")
        or bool(fill and fill.colour is None)
    )


def _is_lifted(stated: Declared, points: float, parent_points: float) -> bool:
    align = stated.get("vertical-align", "")
    moves = [align, *(stated.get(it, "") for it in ("top", "bottom") if stated.get("position") == "relative")]
    moves += _MOVED_UP.findall(stated.get("transform", ""))
    moved = max(abs(length(it, points) or 0) for it in moves)
    is_moved = moved >= LIFTED_POINTS or align in ("top", "text-top") if points < parent_points else moved > points / 4
    variant = stated.get("font-variant-position") or stated.get("font-variant")
    return is_moved or not {align, variant}.isdisjoint(("super", "sub"))


def _background(stated: Declared, behind: Colour | None) -> Colour | None:
    fill = paint(stated.get("background", "")) or Paint(WHITE, 0)
    if fill.colour is None or stated.get("background-image", "none") != "none":
        return None
    if not fill.opacity:
        return behind
    return fill.colour if fill.opacity == 1 else behind and blended(fill.colour, fill.opacity, behind)
