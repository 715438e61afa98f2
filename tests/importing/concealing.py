"""Each way in which each format can hold a figure that a reader of its page would not take.

A way is given a text with one `SPOT`, the figure to conceal there, and the figure to show, which may be none.
"""

from tests.importing.office import docx, odt, run, text_style, web_page
from tests.importing.raw_pdf import HEIGHT, SIZE, annotation, raw_pdf, shown, width_of
from tests.importing.support import SPOT

_WORD_LOOKS = {
    "hidden": "<w:vanish/>",
    "white": '<w:color w:val="FFFFFF"/>',
    "the colour of its shading": '<w:color w:val="1F3864"/><w:shd w:val="clear" w:fill="1F3864"/>',
    "blacked out": '<w:highlight w:val="black"/>',
    "tiny": '<w:sz w:val="2"/>',
    "squeezed": '<w:w w:val="1"/>',
    "struck": "<w:strike/>",
    "struck twice": '<w:dstrike w:val="true"/>',
}
_OPEN_LOOKS = {
    "hidden": 'text:display="none"',
    "white": 'fo:color="#ffffff"',
    "the colour of its shading": 'fo:color="#1f3864" fo:background-color="#1f3864"',
    "tiny": 'fo:font-size="10%"',
    "struck": 'style:text-line-through-style="solid" style:text-line-through-type="single"',
}
_WEB_LOOKS = {
    "not displayed": "display: none",
    "invisible": "visibility: hidden",
    "transparent": "opacity: 0",
    "clear": "color: rgb(0 0 0 / 0%)",
    "white": "--paper: #fff; color: var(--paper)",
    "blacked out": "background: black",
    "of no size": "font: 700 0/0 serif",
    "off the page": "position: absolute; left: -9999px",
    "clipped": "position: absolute; clip: rect(0, 0, 0, 0)",
    "shut": "display: inline-block; width: 0; overflow: hidden",
    "struck": "text-decoration: red line-through",
}
_PDF_STATES = {"white": "1 g", "invisible": "3 Tr", "transparent": "/Clear gs", "clipped": "0 0 1 1 re W n"}


def _word(xml, **parts):
    return lambda text, old, new: docx(text, inset=xml.format(old) + run(new), **parts)


def _word_style(look):
    return (
        f'<w:style w:type="character" w:styleId="Base"><w:rPr>{look}</w:rPr></w:style>'
        '<w:style w:type="character" w:styleId="Own"><w:basedOn w:val="Base"/></w:style>'
    )


def _open(xml, before="", styles=""):
    return lambda text, old, new: odt(text, xml.format(old) + new, before.format(old), styles)


def _web(html, head=""):
    return lambda text, old, new: web_page(text, html.format(old) + new, head)


def _text(spell):
    return lambda text, old, new: text.replace(SPOT, spell(old) + new)


def _under(conceal):
    """The figure that shows is drawn in the very place of the other."""
    return lambda text, old, new: raw_pdf(text, old, lambda place: conceal(old, place) + shown(new, place))


def _before(strike):
    def way(text, old, new):
        def draw(place):
            struck = strike(old, place._replace(width=width_of(old)))
            operators, *annotations = [struck] if isinstance(struck, str) else struck
            return shown(old, place) + operators + shown(new, place.moved(width_of(old))), *annotations

        return raw_pdf(text, old + new, draw)

    return way


def _line(place):
    height = place.baseline + SIZE / 3
    return f"q 0.5 w {place.left} {height} m {place.left + place.width} {height} l S Q\n"


def _overlaid(entries):
    def way(text, old, new):
        def draw(place):
            return shown(old, place), annotation(
                entries.format(new), place, f"q 1 g {place.box} re f Q {shown(new, place)}"
            )

        return raw_pdf(text, old, draw)

    return way


_SPAN = '<text:span text:style-name="Own">{}</text:span>'
_DELETION = '<text:tracked-changes><text:changed-region text:id="a"><text:deletion>{}</text:deletion></text:changed-region></text:tracked-changes>'  # noqa: E501
_PICTURE = "q {0.width} 0 0 10 {0.left} {1} cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID FF> EI Q\n"

WAYS = {
    **{f"docx: {name}": _word(run("{}", look)) for name, look in _WORD_LOOKS.items()},
    **{
        f"docx: {name} by a style": _word(run("{}", '<w:rStyle w:val="Own"/>'), styles=_word_style(look))
        for name, look in _WORD_LOOKS.items()
    },
    "docx: deleted": _word("<w:del><w:r><w:delText>{}</w:delText></w:r></w:del>"),
    "docx: moved away": _word(f"<w:moveFrom>{run('{}')}</w:moveFrom>"),
    **{
        f"odt: {name}": _open(_SPAN, text_style("Own", parent="Base"), text_style("Base", look))
        for name, look in _OPEN_LOOKS.items()
    },
    "odt: a hidden field": _open('<text:hidden-text text:is-hidden="true">{}</text:hidden-text>'),
    "odt: deleted": _open('<text:change text:change-id="a"/>', _DELETION.format("<text:p>{}</text:p>")),
    "odt: deleted in place": _open(
        '<text:change-start text:change-id="a"/>{}<text:change-end text:change-id="a"/>', _DELETION.format("")
    ),
    **{f"html: {name}": _web(f'<span style="{look}">{{}}</span>') for name, look in _WEB_LOOKS.items()},
    **{
        f"html: {name} by a sheet": _web("<i class=old><b>{}</b></i>", f"<style>body .old {{ {look} }}</style>")
        for name, look in _WEB_LOOKS.items()
    },
    **{
        f"html: <{tag}>": _web(f"<{tag}>{{}}</{tag.split()[0]}>")
        for tag in ("s", "del", "b hidden", "font color=white")
    },
    "md: tildes": _text("~~{}~~".format),
    "md: <del>": _text("<del>{}</del>".format),
    "txt: strokes": _text(lambda old: "".join(f"{it}\u0336" for it in old)),
    **{f"pdf: {name}": _under(lambda old, at, it=state: shown(old, at, it)) for name, state in _PDF_STATES.items()},
    "pdf: tiny": _under(lambda old, place: shown(old, place.moved(1), size=0.5)),
    "pdf: cropped away": _under(lambda old, place: shown(old, place.moved(up=HEIGHT))),
    "pdf: on a layer that is off": _under(lambda old, place: f"/OC /Off BDC {shown(old, place)} EMC\n"),
    "pdf: under a white box": _under(lambda old, place: f"{shown(old, place)} q 1 g {place.box} re f Q\n"),
    "pdf: under a picture": _under(lambda old, place: shown(old, place) + _PICTURE.format(place, place.baseline - 2)),
    "pdf: struck by a line": _before(lambda _, place: _line(place)),
    "pdf: struck by a thin box": _before(lambda _, at: f"{at.left} {at.baseline + 2.5} {at.width} 0.6 re f\n"),
    "pdf: struck on a tint": _before(lambda old, at: f"q 1 0.7 0.7 rg {at.box} re f Q {shown(old, at)} {_line(at)}"),
    "pdf: struck by hyphens": _before(lambda old, place: shown("-" * len(old), place)),
    "pdf: struck by an annotation": _before(lambda _, at: ("", annotation("/Subtype/StrikeOut", at, _line(at)))),
}
"""After each of these, the figure that shows is read."""

REPORTED_WAYS = {
    "pdf: overprinted": lambda text, old, new: _under(shown)(text, old, new or "#" * len(old)),
    "pdf: under a text box": _overlaid("/Subtype/FreeText/Contents({})"),
    "pdf: under a form field": _overlaid("/Subtype/Widget/FT/Tx/T(a)/V({})"),
    "pdf: under a stamp": _overlaid("/Subtype/Stamp"),
}
"""After these it need not be."""
