"""Writes a PDF operator by operator, for what no library would draw. Each line of the text is a line of one page."""

import re
from typing import NamedTuple

from tests.importing.support import SPOT, rows_of

SIZE, _LEADING, _MARGIN = 9, 14, 30
WIDTH, HEIGHT = 700, 640
_LONGEST_LINE = 100
LATIN = "<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding/WinAnsiEncoding>>"
_FIXED = (
    "<</Type/Font/Subtype/Type0/BaseFont/MSung-Light/Encoding/UniCNS-UTF16-H/ToUnicode 8 0 R"
    "/DescendantFonts[<</Type/Font"
    "/Subtype/CIDFontType0/BaseFont/MSung-Light/CIDSystemInfo<</Registry(Adobe)/Ordering(CNS1)/Supplement 4>>"
    "/FontDescriptor<</FontName/MSung-Light/Flags 6/Ascent 880/Descent -120>>>>]>>",
    "<</Type/OCG/Name(Old)>>",
)
_RESOURCES = "/Resources<</Font<</Latin 5 0 R/Chinese 6 0 R>>/Properties<</Off 7 0 R>>/ExtGState<</Clear<</ca 0>>>>>>"


class Place(NamedTuple):
    left: float
    baseline: float
    width: float

    @property
    def box(self):
        return f"{self.left} {self.baseline - 2} {self.width} {SIZE + 1}"

    def moved(self, right=0, up=0):
        return self._replace(left=self.left + right, baseline=self.baseline + up)


def width_of(text):
    return sum(0.6 * SIZE if it.isascii() else SIZE for it in text)


def _hex(text):
    return text.encode("utf-16-be").hex()


def shown(text, place, state="", size=SIZE):
    operators = (
        f"/Latin {size} Tf <{it.encode().hex()}> Tj" if it.isascii() else f"/Chinese {size} Tf <{_hex(it)}> Tj"
        for it in re.findall(r"[ -~]+|[^ -~]+", text)
    )
    return f"q {state} BT {place.left} {place.baseline} Td {' '.join(operators)} ET Q\n"


def annotation(entries, place, drawing=""):
    box = f"[{place.left} {place.baseline - 2} {place.left + place.width} {place.baseline + SIZE - 1}]"
    return f"/Type/Annot/Rect{box}{entries}", f"/Subtype/Form/BBox{box}{_RESOURCES}", drawing


def raw_pdf(text, room="", draw=lambda _: "", *, show=shown, meanings=None):
    """`SPOT` leaves as much space as `room` needs. `draw` gives the operators for it, or those and an annotation.

    `meanings` has the characters that the Chinese font says stand for others.
    """
    content, annotations = "", []
    rows = ("   ".join(cells) for cells in rows_of(text))
    lines = (line for row in rows for line in re.findall(rf"\S.{{0,{_LONGEST_LINE}}}(?= |$)", row))
    for number, line in enumerate(lines):
        before, spot, after = line.partition(SPOT)
        start = Place(_MARGIN, HEIGHT - _MARGIN - _LEADING * number, 0)
        place = start.moved(width_of(before))._replace(width=width_of(room))
        drawn = draw(place) if spot else ""
        operators, *more = [drawn] if isinstance(drawn, str) else drawn
        content += f"{show(before, start)}{operators}\n{show(after, place.moved(place.width))}"
        annotations += more
    return _file(content, annotations, meanings or {})


def _file(content, annotations, meanings):
    def stream(entries, data):
        return f"<<{entries}/Length {len(data)}>>\nstream\n{data}\nendstream"

    listed = " ".join(f"{9 + 2 * it} 0 R" for it in range(len(annotations)))
    objects = [
        "<</Type/Catalog/Pages 2 0 R/OCProperties<</OCGs[7 0 R]/D<</OFF[7 0 R]>>>>>>",
        f"<</Type/Pages/Kids[3 0 R]/Count 1{_RESOURCES}>>",
        f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 {WIDTH} {2 * HEIGHT}]/CropBox[0 0 {WIDTH} {HEIGHT}]"
        f"/Contents 4 0 R/Annots[{listed}]>>",
        stream("", content),
        LATIN,
        *_FIXED,
        stream("", "".join(f"1 beginbfchar <{_hex(it)}> <{_hex(to)}> endbfchar " for it, to in meanings.items())),
    ]
    for entries, form, drawing in annotations:
        objects += [f"<<{entries}{f'/AP<</N {len(objects) + 2} 0 R>>' * bool(drawing)}>>", stream(form, drawing)]
    file, starts = "%PDF-1.6\n", []
    for number, body in enumerate(objects, 1):
        starts.append(f"{len(file):010} 00000 n \n")
        file += f"{number} 0 obj\n{body}\nendobj\n"
    table = f"xref\n0 {len(starts) + 1}\n0000000000 65535 f \n{''.join(starts)}"
    return f"{file}{table}trailer<</Size {len(starts) + 1}/Root 1 0 R>>\nstartxref\n{len(file)}\n%%EOF\n".encode()
