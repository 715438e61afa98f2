"""The fall-back OCR engine."""

import io
import os
import subprocess

from checker.core.programs import ending
from checker.importing.pages.page import Word
from checker.importing.pages.pictures import Picture
from checker.reading.isolation.child import RefusedError

_NO_CHINESE = (
    "No English notice was found in this scan, and Tesseract has no Traditional Chinese. Install the extra `scans`, "
    "or its chi_tra data (Debian: apt install tesseract-ocr-chi-tra)."
)
_LINE, _WORD = "4", "5"


class Tesseract:
    languages = ("en", "zh")
    other_size = 2700
    needs_sharp_strokes = True
    """The filter against specks wears thin strokes down, and it then takes a 1 for a bracket."""

    def __init__(self, path: str) -> None:
        self._path = path

    def words(self, picture: Picture, language: str) -> list[Word]:
        if language == "zh" and "chi_tra" not in self._run("--list-langs").split():
            raise RefusedError(_NO_CHINESE)
        content = io.BytesIO()
        picture.save(content, "PPM")
        models = "chi_tra+eng" if language == "zh" else "eng"
        options = ("--psm", "6", "-l", models, "-c", "tessedit_create_tsv=1")
        table = self._run("stdin", "stdout", *options, picture=content.getvalue(), heading="level\t")
        words: list[Word] = []
        baseline = size = 0.0
        for level, *_, left, top, width, height, _, text in (row.split("\t", 11) for row in table.splitlines()[1:]):
            if level == _LINE:
                baseline, size = int(top) + 0.8 * int(height), int(height)
            elif level == _WORD and text.strip():
                word = Word(text, int(left), int(left) + int(width), baseline, size)
                words.append(_after(words[-1], word) if words and words[-1].baseline == baseline else word)
        return words

    def _run(self, *arguments: str, picture: bytes = b"", heading: str = "") -> str:
        """Its output, which must begin with `heading` even for a blank page."""
        # Its own threads only slow it down on a few cores.
        environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
        command = [self._path, *arguments]
        done = subprocess.run(command, input=picture, capture_output=True, env=environment)
        output, said = (stream.decode(errors="replace") for stream in (done.stdout, done.stderr))
        if done.returncode or not output.startswith(heading):
            what = f"ended with {ending(done.returncode)}" if done.returncode else "gave no table of words"
            raise RefusedError(f"It {what}. {' '.join(said.split())[-200:]}".strip())
        return output


def _after(last: Word, word: Word) -> Word:
    """Its boxes hug the ink. An English word always has a space before it, and a Chinese one has none."""
    if not (last.text[-1].isascii() and word.text[0].isascii()) and word.left - last.right < 1.5 * word.size:
        return word._replace(left=last.right, right=max(word.right, last.right + word.size / 2))
    return word._replace(left=max(word.left, last.right + 0.2 * word.size))
