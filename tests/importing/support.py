import re
from pathlib import Path

import pytest

from checker.checking.inputs import Input, import_input
from checker.importing.page_reading import has_ocr
from checker.importing.writer import as_written, as_yaml, comments
from checker.running.settings import read_settings
from tests.support import NOTICES, shared

DOCUMENTS = Path(__file__).with_name("documents")
HOUSE = read_settings(DOCUMENTS / "noticecheck.yaml").importing
OWN = {"rights.en": "2026-03-12-ZE.en", "dividend.zh": "2026-07-16-ZG.zh"}
PUBLISHED = ["2024-03-12-IP.en", "2025-07-11-FE.en", "2026-02-09-QV.en", "2026-07-01-DF.zh", "2026-07-01-DN.zh"]
ALL = [*OWN, *PUBLISHED]
SPOT = "¤"
"""Where a test puts something of its own into a document."""
needs_ocr = pytest.mark.skipif(not has_ocr(), reason="the extra `scans` is not installed")


def document_path(name):
    return DOCUMENTS / f"{name}.txt" if name in OWN else shared(f"published/{name}.txt")


def document(name):
    return document_path(name).read_text(encoding="utf-8")


def expected_yaml(name):
    return (DOCUMENTS / f"{OWN[name]}.yaml" if name in OWN else NOTICES / f"{name}.yaml").read_text(encoding="utf-8")


def imported(content, name="a.txt", options=HOUSE):
    return import_input(Input(name, content=content.encode() if isinstance(content, str) else content), options)


def yaml_of(result):
    return as_yaml(as_written(result), list(comments(result)))


def said(result):
    return [f"{it.line}: {it.message}" for it in (*result.document.findings, *result.document.remarks)]


def assert_reads_as(name, content, file="a.txt"):
    result = imported(content, file)
    assert said(result) == []
    assert re.sub(r"# Read from a scan.*\n", "", yaml_of(result)) == expected_yaml(name)


def rows_of(text):
    """A document as lists of cells, with each wrapped row of a published text made whole again."""
    text = re.sub(r"</?(p|u|ol)\b[^>]*>|[<>]", "", text).replace("^{*", "*").replace("}", "")
    text = text.replace("* ¹", "*1").replace("*²", "*2")
    # A label in the middle of its value.
    text = re.sub(r"^ {12,}(\S.*)\n {2,3}(\S+)\n {12,}(\S.*)$", r"\2\t\1\3", text, flags=re.MULTILINE)
    text = re.sub(r"^ {2,3}([^\s註]+) {4,}(?=\S)", r"\1\t", text, flags=re.MULTILINE)
    return [line.strip().split("\t") for line in text.splitlines() if line.strip()]
