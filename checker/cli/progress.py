"""A progress bar, on a terminal and as a rule only once a run has proved long."""

import sys
from collections.abc import Iterable
from typing import TypeVar

Item = TypeVar("Item")

_QUIET_SECONDS = 0.5
_FEWEST_ITEMS = 3


def progress(items: Iterable[Item], total: int, unit: str, *, at_once: bool = False) -> Iterable[Item]:
    if total < (2 if at_once else _FEWEST_ITEMS) or not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    # Its monitoring thread would make forking the workers unsafe.
    tqdm.monitor_interval = 0
    return tqdm(items, total=total, unit=f" {unit}", delay=0 if at_once else _QUIET_SECONDS, leave=False)
