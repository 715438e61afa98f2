"""What Word's styles and direct formatting come to for a run (ECMA-376 part 1, 17.7)."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from PIL.ImageColor import colormap, getrgb

from checker.reading.looks import BLACK, NARROWEST_PERCENT, WHITE, Colour, Style, hex_colour
from checker.reading.office_package import attributes, child, children, descendants, is_on, number, tag_of

Properties = dict[str, dict[str, str]]
"""The attributes of each, by its tag."""

_USED = ("vanish", "strike", "dstrike", "vertAlign", "position", "color", "sz", "w", "shd", "highlight", "textFill")


class Setting(NamedTuple):
    """What a run takes from the table, the cell and the paragraph around it."""

    table: Properties = {}  # noqa: RUF012
    paragraph: Properties = {}  # noqa: RUF012
    background: Colour | None = WHITE
    is_unsure: bool = False


class WordStyles:
    def __init__(self, part: Element) -> None:
        self._styles = {attributes(it).get("styleId", ""): it for it in children(part, "style")}
        abouts = [*map(attributes, self._styles.values())]
        self._usual = {it.get("type"): it.get("styleId", "") for it in abouts if is_on(it.get("default", "0"))}
        self._defaults = _properties(child(part, "docDefaults", "rPrDefault", "rPr"))
        self._inherited = cache(self._inherit)
        self._varying = cache(self._vary)

    def in_table(self, setting: Setting, own: Element | None) -> Setting:
        """A table's style may format some rows and columns only. Which of them is not worked out."""
        name = self._name(own, "tblStyle", "table")
        varying = self._varying(name)
        background = _shaded(None if "shd" in varying else setting.background, _properties(own))
        is_unsure = setting.is_unsure or not varying.isdisjoint(("vanish", "strike", "dstrike", "vertAlign"))
        return Setting(self._inherited(name, "rPr"), {}, background, is_unsure)

    def in_cell(self, setting: Setting, own: Element | None) -> Setting:
        return setting._replace(background=_shaded(setting.background, _properties(own)))

    def in_paragraph(self, setting: Setting, own: Element | None) -> Setting:
        name = self._name(own, "pStyle", "paragraph")
        background = _shaded(setting.background, self._inherited(name, "pPr") | _properties(own))
        return setting._replace(paragraph=self._inherited(name, "rPr"), background=background)

    def of_run(self, setting: Setting, own: Element | None) -> tuple[Style, float]:
        """And how many points it is lifted above the line."""
        levels = (setting.table, setting.paragraph, self._inherited(self._name(own, "rStyle", "character"), "rPr"))
        direct = _properties(own)
        stated = self._defaults | levels[0] | levels[1] | levels[2] | direct

        def value(tag: str) -> str:
            return stated.get(tag, {}).get("val", "")

        disputed = [tag for tag in ("vanish", "strike") if tag not in direct and _is_disputed(tag, levels)]
        switches = {tag for tag in stated if is_on(value(tag)) and tag not in disputed}
        colour, background = hex_colour(value("color")), _shaded(setting.background, stated)
        if value("highlight").lower() in colormap:
            # On shading, automatic text turns white where it must. On a highlight it stays black.
            colour, background = colour or BLACK, getrgb(value("highlight"))
        style = Style(
            is_hidden="vanish" in switches or number(value("w"), 100) < NARROWEST_PERCENT,
            is_struck=not switches.isdisjoint(("strike", "dstrike")),
            is_raised=value("vertAlign") in ("superscript", "subscript"),
            is_unsure=setting.is_unsure or bool(disputed) or "textFill" in stated,
            points=_points(value("sz"), 10),
            colour=colour,
            background=background,
        )
        return style, _points(value("position"), 0)

    def _name(self, own: Element | None, tag: str, kind: str) -> str:
        name = attributes(child(own, tag)).get("val", "")
        return name if name in self._styles else self._usual.get(kind, "")

    def _lineage(self, name: str) -> list[Element]:
        """The style, and those that it is based on."""
        lineage: dict[str, Element] = {}
        while name in self._styles and name not in lineage:
            lineage[name] = self._styles[name]
            name = attributes(child(lineage[name], "basedOn")).get("val", "")
        return [*lineage.values()]

    def _inherit(self, name: str, group: str) -> Properties:
        return {tag: it for style in self._lineage(name)[::-1] for tag, it in _properties(child(style, group)).items()}

    def _vary(self, name: str) -> set[str]:
        styles = self._lineage(name)
        parts = (it for style in styles for tag in ("tblStylePr", "tblPr", "tcPr") for it in descendants(style, tag))
        return {tag_of(it) for part in parts for it in part.iter()}


def _properties(group: Element | None) -> Properties:
    return {tag_of(it): attributes(it) for it in (() if group is None else group) if tag_of(it) in _USED}


def _is_disputed(tag: str, levels: Sequence[Properties]) -> bool:
    """In Word each style that has such a switch on turns it over. In other programs the last style decides."""
    switches = [is_on(level[tag].get("val", "")) for level in levels if tag in level]
    return bool(switches) and sum(switches) % 2 != switches[-1]


def _shaded(background: Colour | None, properties: Properties) -> Colour | None:
    shading = properties.get("shd", {})
    pattern = shading.get("val", "clear")
    if pattern == "solid":
        return hex_colour(shading.get("color", "")) or BLACK
    return hex_colour(shading.get("fill", "")) or background if pattern in ("clear", "nil") else None


def _points(measure: str, default: float) -> float:
    """A bare figure counts half points."""
    return number(measure, default) if measure.endswith("pt") else number(measure, 2 * default) / 2
