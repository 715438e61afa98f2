"""The objects that a page of a PDF draws: its texts, its pictures, and the straight pieces of its paths."""

import ctypes
from collections.abc import Iterator
from itertools import pairwise
from math import prod
from typing import Any

import pypdfium2.raw as pdfium

_THICKEST_RULE = 3
_MOST_SEGMENTS = 5000

Point = tuple[float, float]


class Drawn:
    def __init__(self, page: Any) -> None:
        self.texts: list[Any] = []
        self.pictures = 0
        self.area_of_pictures = 0.0
        self._paths: list[tuple[Any, tuple[Any, ...]]] = []
        self._collect(page.raw, pdfium.FPDFPage_CountObjects, pdfium.FPDFPage_GetObject, ())

    def _collect(self, parent: Any, count: Any, get: Any, outer: tuple[Any, ...]) -> None:
        for index in range(count(parent)):
            item = get(parent, index)
            kind = pdfium.FPDFPageObj_GetType(item)
            if kind == pdfium.FPDF_PAGEOBJ_TEXT:
                self.texts.append(item)
                continue
            pdfium.FPDFPageObj_GetMatrix(item, matrix := pdfium.FS_MATRIX())
            if kind == pdfium.FPDF_PAGEOBJ_PATH:
                self._paths.append((item, (matrix, *outer)))
            elif kind == pdfium.FPDF_PAGEOBJ_IMAGE:
                self.pictures += 1
                self.area_of_pictures += prod(abs(it.a * it.d - it.b * it.c) for it in (matrix, *outer))
            elif kind == pdfium.FPDF_PAGEOBJ_FORM:
                self._collect(item, pdfium.FPDFFormObj_CountObjects, pdfium.FPDFFormObj_GetObject, (matrix, *outer))

    def strokes(self) -> Iterator[tuple[Point, Point]]:
        """A filled box that is not thin is shading."""
        room = _MOST_SEGMENTS
        for path, matrices in self._paths:
            count = pdfium.FPDFPath_CountSegments(path)
            if (room := room - count) < 0:
                return
            segments = [pdfium.FPDFPath_GetPathSegment(path, index) for index in range(count)]
            points = [_point(segment, matrices) for segment in segments]
            fill, is_stroked = ctypes.c_int(), ctypes.c_int()
            pdfium.FPDFPath_GetDrawMode(path, fill, is_stroked)
            if (
                is_stroked.value
                or count > 5
                or min((max(it) - min(it) for it in zip(*points, strict=True)), default=0) < _THICKEST_RULE
            ):
                lines = (pdfium.FPDFPathSegment_GetType(it) == pdfium.FPDF_SEGMENT_LINETO for it in segments[1:])
                yield from (ends for ends, is_line in zip(pairwise(points), lines, strict=True) if is_line)


def _point(segment: Any, matrices: tuple[Any, ...]) -> Point:
    raw_x, raw_y = ctypes.c_float(), ctypes.c_float()
    pdfium.FPDFPathSegment_GetPoint(segment, raw_x, raw_y)
    x, y = raw_x.value, raw_y.value
    for it in matrices:
        x, y = it.a * x + it.c * y + it.e, it.b * x + it.d * y + it.f
    return x, y
