"""How what a page shows by its type is written in plain text."""

import re

from checker.core.symbols import SYMBOL_PATTERN

RAISED = str.maketrans("0123456789註", "⁰¹²³⁴⁵⁶⁷⁸⁹*")
FOOTNOTE_MARK = " *0 "
STRUCK_OUT = " struck out: "
"""No known wording has these words, so text that is struck out is always reported."""
FIGURE_OR_SYMBOL = re.compile(f"(?<![A-Za-z]){SYMBOL_PATTERN}(?![A-Za-z0-9])|[0-9]+")
CHINESE_CHARACTER = re.compile("[\u4e00-\u9fff]")
