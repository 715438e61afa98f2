"""The formats of `check` and `report`. Each module is imported only when it is asked for."""

from importlib import import_module

from checker.core.results import Result

TEXT, GITHUB = "text", "github"
_CHECK_MODULES = {"json": "as_json"} | {name: name for name in (GITHUB, "sarif", "gitlab", "junit", "markdown")}
_REPORT_MODULES = {".html": "html", ".htm": "html", ".md": "markdown", ".csv": "csv", ".xlsx": "xlsx", ".json": "json"}

CHECK_FORMATS = (TEXT, *_CHECK_MODULES)
WITHOUT_REMARKS = ("gitlab", "junit")
REPORT_SUFFIXES = tuple(_REPORT_MODULES)


def render(result: Result, name: str, *, colour: bool = False, is_verbose: bool = False) -> str:
    if name == TEXT:
        from checker.reporting.terminal import Terminal

        return Terminal(colour=colour).render(result, is_verbose=is_verbose)
    text: str = import_module(f"checker.reporting.{_CHECK_MODULES[name]}").render(result)
    return text


def render_report(result: Result, suffix: str) -> bytes:
    content: bytes = import_module(f"checker.reporting.report_{_REPORT_MODULES[suffix]}").render(result)
    return content
