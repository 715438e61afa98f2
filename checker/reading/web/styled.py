"""Asks a child how the text of a page looks. A stranger's selectors can take any time to match."""

import re

from checker.reading.isolation.parent import isolated
from checker.reading.looks import Passage
from checker.reading.source import Source

_MAY_CHANGE_A_LOOK = re.compile(
    r"<(?:style|link|s|del|strike|su[pb]|noscript|iframe|datalist|rp|dialog|details|option|input|svg|video|audio|canvas|rt|bdo)[\s/>]"
    r"|[\s\"'/](?:style|color|text|bgcolor)\s*=|[\s\"'/](?:hidden|popover)[\s/>=]",
    re.IGNORECASE,
)


def styled_passages(source: Source) -> list[Passage]:
    """In the order of the page. Those that are `raised` are among them."""
    if "<" not in source.text or not _MAY_CHANGE_A_LOOK.search(source.text):
        return []
    content = source.text.encode(errors="surrogatepass")
    return [Passage(*it) for it in isolated("checker.reading.web.passages:find_passages", source.name, content)]
