"""Times notices whose `source` is a PDF, beside pdftotext on the same files."""

import os
import shutil
import statistics
import sys
from itertools import islice, product
from pathlib import Path
from string import ascii_uppercase
from tempfile import TemporaryDirectory
from unittest.mock import patch

from tabulate import tabulate

from tests.importing.pages import as_pdf
from tests.importing.support import DOCUMENTS, document
from tools.bench.timing import CHECK, PYTHON_BIN, Goal, empty_folder, run_once

_NOTICES = 400
_PDFTOTEXT = ["sh", "-c", 'for file in *.pdf; do pdftotext -layout "$file" -; done']


def notices_with_pdfs() -> Path:
    folder = empty_folder("sources")
    shutil.copy(DOCUMENTS / "noticecheck.yaml", folder)
    for number, code in enumerate(islice(map("".join, product(ascii_uppercase, repeat=2)), _NOTICES)):
        name, old_code, old_stock = ("rights.en", "ZE", "9905") if number % 2 else ("dividend.zh", "ZG", "9907")
        text = document(name).replace(old_code, code).replace(old_stock, str(1101 + number))
        (folder / f"{code}.pdf").write_bytes(as_pdf(text))
    run_once([str(PYTHON_BIN / "noticecheck"), "import", ".", "-o", ".", "--no-cache"], folder)
    return folder


def goals() -> list[Goal]:
    if not shutil.which("pdftotext"):
        sys.exit("The benchmark needs pdftotext, from Poppler.")
    folder, turns = notices_with_pdfs(), []
    for _ in range(3):
        with TemporaryDirectory() as cache, patch.dict(os.environ, XDG_CACHE_HOME=cache, HOME=cache):
            turns.append([run_once(command, folder).seconds for command in (_PDFTOTEXT, [CHECK, "."], [CHECK, "."])])
    shutil.rmtree(folder)
    plain, first, later = map(statistics.median, zip(*turns, strict=True))
    row = [str(_NOTICES), *(f"{seconds:.2f} s" for seconds in (plain, first, later))]
    print(tabulate([row], ["PDFs", "pdftotext", "First run", "Next run"], "github", disable_numparse=True), end="\n\n")
    return [
        Goal("400 PDFs, first run, times pdftotext's time", first / plain, "3 or less"),
        Goal("400 PDFs, next run, share of pdftotext's time", later / plain, "0.5 or less"),
    ]
