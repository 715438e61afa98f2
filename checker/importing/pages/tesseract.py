"""The fall-back OCR engine."""

import io
import os
import subprocess
from typing import NamedTuple

from checker.core.phrasing import paragraph
from checker.core.programs import ending
from checker.core.translating import tr, translatable
from checker.importing.pages.page import Word
from checker.importing.pages.pictures import Picture
from checker.reading.isolation.child import RefusedError

_NO_CHINESE = translatable(
    "No English notice was found in this scan, and Tesseract has no Traditional Chinese. Install the extra `scans`, "
    "or its chi_tra data (Debian: apt install tesseract-ocr-chi-tra)."
)
_LINE, _WORD = "4", "5"
_ONE_BLOCK, _SCATTERED = "6", "11"
_UNSURE, _SURE = 70, 85


class _Found(NamedTuple):
    word: Word
    confidence: float
    box: tuple[int, int, int, int]

    def touches(self, other: "_Found") -> bool:
        (left, top, right, bottom), (other_left, other_top, other_right, other_bottom) = self.box, other.box
        return left < other_right and other_left < right and top < other_bottom and other_top < bottom


class Tesseract:
    languages = ("en", "zh")
    other_size = 2700
    needs_sharp_strokes = True
    """The filter against specks wears thin strokes down, and it then takes a 1 for a bracket."""

    def __init__(self, path: str) -> None:
        self._path = path

    def words(self, picture: Picture, language: str) -> list[Word]:
        if language == "zh" and "chi_tra" not in self._run("--list-langs").split():
            raise RefusedError(tr(_NO_CHINESE))
        content = io.BytesIO()
        picture.save(content, "PPM")
        models = "chi_tra+eng" if language == "zh" else "eng"
        as_block = self._read(content.getvalue(), models, _ONE_BLOCK)
        if language == "en" and any(it.confidence < _UNSURE for it in as_block):
            as_block = _mended(as_block, self._read(content.getvalue(), models, _SCATTERED))
        return [it.word for it in as_block]

    def _read(self, picture: bytes, models: str, layout: str) -> list[_Found]:
        options = ("--psm", layout, "-l", models, "-c", "tessedit_create_tsv=1")
        table = self._run("stdin", "stdout", *options, picture=picture, heading="level\t")
        found: list[_Found] = []
        baseline = size = 0.0
        for level, *_, x, y, width, height, confidence, text in (row.split("\t", 11) for row in table.splitlines()[1:]):
            left, top, right, bottom = int(x), int(y), int(x) + int(width), int(y) + int(height)
            if level == _LINE:
                baseline, size = top + 0.8 * (bottom - top), bottom - top
            elif level == _WORD and text.strip():
                word = Word(text, left, right, baseline, size)
                word = _after(found[-1].word, word) if found and found[-1].word.baseline == baseline else word
                found.append(_Found(word, float(confidence), (left, top, right, bottom)))
        return found

    def _run(self, *arguments: str, picture: bytes = b"", heading: str = "") -> str:
        """Its output, which must begin with `heading` even for a blank page."""
        # Its own threads only slow it down on a few cores.
        environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
        command = [self._path, *arguments]
        done = subprocess.run(command, input=picture, capture_output=True, env=environment)
        output, said = (stream.decode(errors="replace") for stream in (done.stdout, done.stderr))
        if done.returncode or not output.startswith(heading):
            failure = (
                tr("It ended with {ending}.", ending=ending(done.returncode))
                if done.returncode
                else tr("It gave no table of words.")
            )
            raise RefusedError(paragraph(failure, " ".join(said.split())[-200:]))
        return output


def _mended(as_block: list[_Found], scattered: list[_Found]) -> list[_Found]:
    """In one block, a label that stands between two lines of its value is cut in half. On its own it is read well."""
    sure = [it for it in as_block if it.confidence >= _UNSURE or any(map(str.isdigit, it.word.text))]
    labels = (it for it in scattered if it.confidence >= _SURE and it.word.text.isalpha() and it.word.text.isascii())
    better = [it for it in labels if not any(map(it.touches, sure))]
    return [*(it for it in as_block if not any(map(it.touches, better))), *better]


def _after(last: Word, word: Word) -> Word:
    """Its boxes hug the ink. An English word always has a space before it, and a Chinese one has none."""
    if not (last.text[-1].isascii() and word.text[0].isascii()) and word.left - last.right < 1.5 * word.size:
        return word._replace(left=last.right, right=max(word.right, last.right + word.size / 2))
    return word._replace(left=max(word.left, last.right + 0.2 * word.size))
