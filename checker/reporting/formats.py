"""The formats of `check`. Each module is imported only when it is asked for."""

from importlib import import_module

from checker.results import Result

TEXT = "text"
_MODULES = {"json": "as_json"}
CHECK_FORMATS = (TEXT, *_MODULES)


def render(result: Result, name: str, *, colour: bool = False) -> str:
    if name == TEXT:
        from checker.reporting.terminal import Terminal

        return Terminal(colour=colour).render(result)
    text: str = import_module(f"checker.reporting.{_MODULES[name]}").render(result)
    return text
