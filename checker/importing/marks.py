"""How what a page shows by its type is written in plain text."""

import re

from checker.core.symbols import SYMBOL_PATTERN

FOOTNOTE_MARK = " *0 "
FIGURE_OR_SYMBOL = re.compile(f"(?<![A-Za-z]){SYMBOL_PATTERN}(?![A-Za-z0-9])|[0-9]+")
CHINESE_CHARACTER = re.compile("[\u4e00-\u9fff]")
