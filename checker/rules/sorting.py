"""CEL sorts only values of one type, and a whole figure is an int where 2.5 is a double."""

import re

_PIECE = re.compile(r"""//.*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\.\s*sort\s*\(\s*\)|\.\s*sortBy\s*\(\s*\w+\s*,|[()]""")
SORT_KEY = "_sorted_as"
_KEY_OPENS = f"cel.bind({SORT_KEY}, dyn("
_KEY_CLOSES = f"), type({SORT_KEY}) == int ? dyn(double({SORT_KEY})) : {SORT_KEY})"


def with_figures_sortable(text: str) -> str:
    """The same expression, sorting each whole number by its double, which is exact for a figure's 15 digits."""
    closings: list[str] = []

    def rewritten(match: re.Match[str]) -> str:
        piece = match[0]
        if piece == ")":
            return closings.pop() + piece if closings else piece
        if piece.startswith(".") and piece.endswith(")"):
            return f".sortBy(_item, {_KEY_OPENS}_item{_KEY_CLOSES})"
        if piece.startswith((".", "(")):
            closings.append("" if piece == "(" else _KEY_CLOSES)
        return piece + _KEY_OPENS if piece.startswith(".") else piece

    return _PIECE.sub(rewritten, text)
