"""The built-in catalogue is whole, current, faithful, and in the glossary's words."""

import re
from functools import cache
from io import BytesIO
from zipfile import ZipFile

import pytest
from babel.messages.mofile import read_mo
from babel.messages.pofile import read_po

from checker.core.placeholders import PLACEHOLDER, placeholders_in
from checker.core.translating import catalogue_file
from tests.locales.support import english_in, figures_in
from tests.support import ROOT, shared
from tools import write_catalogues

MAINLAND_TERMS = "文件夾|文件名|數據|信息|默認|軟件|網絡|字符|內存|緩存|單元格|字段|期權|用戶|鏈接|導入|新台幣|合約"
SECTIONS = (ROOT / "docs/glossary.md").read_text(encoding="utf-8").split("\n## ")[1:]


@cache
def catalogue():
    with catalogue_file("zh-TW", ".po").open("rb") as file:
        return read_po(file, abort_invalid=True)


def pairs():
    return [(it.id[1], it.string[0]) if it.pluralizable else (it.id, it.string) for it in catalogue() if it.id]


def terms_in(section):
    rows = re.findall(r"^\| (.+?) \| (.+?) \|", section, re.MULTILINE)
    return {english: chinese.split(", ") for english, chinese in rows if english != "English"}


def prose(text):
    return re.sub(r"`[^`]*`|--[\w-]+|\w*[_.]\w+|noticecheck draft", "|", PLACEHOLDER.sub("|", text))


def test_each_text_of_the_product_has_a_translation():
    entries = ((it, catalogue().get(it.id, it.context)) for it in write_catalogues.texts())
    lacking = [text.id for text, entry in entries if not entry or entry.fuzzy or entry.string in ("", ("",))]
    assert lacking == [], "Run `make generated`, translate these in the .po file, and run it again."


def test_the_catalogue_is_compiled_and_has_no_text_that_is_gone():
    assert {it.id for it in catalogue() if it.id} <= {it.id for it in write_catalogues.texts()}
    # The bytes would differ with the version of Babel, which the header names.
    contents = catalogue_file("zh-TW", ".mo").read_bytes(), write_catalogues.compiled(catalogue())
    stored, due = ([(it.id, it.context, it.string) for it in read_mo(BytesIO(mo)) if it.id] for mo in contents)
    assert stored == due, "Run `make generated`."


def test_no_translation_loses_or_gains_a_placeholder():
    assert [it for it in pairs() if placeholders_in(it[0]) != placeholders_in(it[1])] == []


def test_no_translation_loses_or_gains_a_figure():
    def figures(text):
        return set(figures_in(PLACEHOLDER.sub("", text)))

    assert [it for it in pairs() if figures(it[0]) != figures(it[1])] == []


def test_each_call_gives_the_values_that_its_text_names():
    def names(text):
        return {re.split("[:!]", it[1:-1])[0] for it in placeholders_in(text if isinstance(text, str) else text[1])}

    assert [it for it in write_catalogues.texts() if it.given is not None and it.given != names(it.id)] == []


def test_no_english_sentence_is_left():
    assert [chinese for _, chinese in pairs() if english_in(chinese)] == []


def test_it_is_written_as_in_taiwan():
    """Big5 has no Simplified character, and is what a Taiwanese Windows console prints."""
    text = "".join(chinese for _, chinese in pairs())
    assert {it for it in text if not it.encode("cp950", "ignore")} == set()
    assert re.findall(MAINLAND_TERMS, text) == []


@pytest.mark.parametrize(("term", "words"), terms_in("".join(SECTIONS)).items())
def test_a_term_is_translated_as_the_glossary_has_it(term, words):
    named = re.compile(rf"(?<![\w-])(?<!short ){re.escape(term)}(?:s|e?d)?(?![\w-])", re.IGNORECASE)
    uses = [it for it in pairs() if named.search(prose(it[0]))]
    assert uses
    assert [it for it in uses if not any(word in it[1] for word in words)] == []


def test_the_exchanges_words_stand_in_its_own_documents():
    files = [*shared("published").glob("*.zh.txt"), *shared("exchange").iterdir()]
    contents = [ZipFile(it).read("content.xml") if it.suffix == ".ods" else it.read_bytes() for it in files]
    text = "".join(content.decode(it, "ignore") for content in contents for it in ("utf-8", "cp950"))
    assert [word for words in terms_in(SECTIONS[0]).values() for word in words if word not in text] == []
