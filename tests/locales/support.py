import re

from checker.core.placeholders import PLACEHOLDER

_CODE = re.compile(r"`[^`]*`|「[^」]*」|\b(?:apt|brew|pip) install [ -~]*")
_WORDS = re.compile(r"(?<![\w./-])(?:[A-Za-z][a-z']+,? ){2,}[a-z]{2,}(?![\w./-]\w)", re.ASCII)


def english_in(text):
    """Each run of three English words or more, outside code, quotations and placeholders."""
    return _WORDS.findall(_CODE.sub("|", PLACEHOLDER.sub("|", text)))


def figures_in(text):
    return sorted(re.findall(r"\d+(?:[.,-]\d+)*", text, re.ASCII))
