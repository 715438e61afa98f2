from tests.market.support import Archive
from tests.support import write

HEADERS = "effective_date,symbol,long,short"
STANDARD, MINI = "2026-07-01,ZAF,2800,-2800", "2026-07-01,ZMF,140,-140"


class Firm(Archive):
    """An archive in the working directory, with books.csv and settings that name it."""

    def __init__(self, cli, folder):
        super().__init__(folder)
        self.cli = cli
        self.settings()

    def settings(self, more="", books=""):
        write(self.folder / "noticecheck.yaml", f"books: {{files: books.csv, {books}}}\n{more}\n")

    def dividend(self, *changes, day="2026-07-01", **terms):
        return self.notice("ZA", day, *changes, **{"cash": "1.4", "mini": "ZM"} | terms)

    def correct(self, path, *changes):
        text = path.read_text(encoding="utf-8")
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        return write(path.with_name(path.name.replace(".zh", "-2.zh")), f"{text}supersedes: {path.name}\n")

    def books(self, *rows, headers=HEADERS):
        return write(self.folder / "books.csv", "\n".join((headers, *rows, "")))

    def run(self, *options):
        return self.cli("check", "notices", "--format", "json", *options).json

    def causes(self, *rows, headers=HEADERS):
        """Each as its check, with a question mark for a warning."""
        if rows:
            self.books(*rows, headers=headers)
        found = [it for it in self.run()["findings"] if it["follows"] is None and it["file"].startswith("books")]
        return [(it["check"] or it["rule"]) + "?" * (it["severity"] == "warning") for it in found]
