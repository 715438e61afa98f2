"""Times this checker, with all rules, beside other validators with the schema alone, on the same files."""

import json
import os
import random
import shutil
import statistics
import subprocess
import sys
from collections.abc import Iterator
from datetime import timedelta
from itertools import count, islice, product
from pathlib import Path
from string import ascii_uppercase

from tabulate import tabulate

from checker.core.resources import SCHEMA_FILE, notice_schema
from tools.bench.timing import CHECK, PYTHON_BIN, RELEASE, WORK, Goal, Timing, empty_folder, release_checkout, run_once
from tools.sample_notices import futures_months, rights_notice, settlement, trading_day_from

_NODE_BIN = WORK / "node_modules" / ".bin"
_NODE_PEERS = ("ajv-cli@5", "@stoplight/spectral-cli@6")


def plain_notices() -> Iterator[tuple[str, str]]:
    """Names and texts of notices that give no finding. One event in four is also there in Chinese.

    A product's next issue comes in the month after its xx1 has expired.
    """
    chance = random.Random(0)
    free_from = {first + second: settlement(201003) for first, second in product(ascii_uppercase, repeat=2)}
    for round_number in count():
        for number, code in enumerate(free_from):
            effective = trading_day_from(free_from[code] + timedelta(chance.randint(2, 20)))
            payment = trading_day_from(effective + timedelta(chance.randint(7, 70)))
            rights = f"{chance.randint(20, 400)}.{chance.randint(0, 9999):04}"
            text = rights_notice(effective, payment, code, str(1101 + number), rights)
            free_from[code] = settlement(futures_months(effective)[-1])
            yield f"{effective}-{code}.en.yaml", text
            if (number + round_number) % 4 == 0:
                yield f"{effective}-{code}.zh.yaml", text.replace("language: en", "language: zh")


def folder_of(size: int) -> Path:
    folder = empty_folder(str(size))
    for name, text in islice(plain_notices(), size):
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def commands(folder: Path) -> dict[str, list[str]]:
    schema = str(SCHEMA_FILE)
    return {
        "noticecheck": ["env", CHECK, ".", "--fail-on", "warning"],
        RELEASE: ["env", f"PYTHONPATH={release_checkout()}", CHECK, ".", "--fail-on", "warning"],
        "check-jsonschema": [str(PYTHON_BIN / "check-jsonschema"), "--schemafile", schema, *os.listdir(folder)],
        "ajv-cli": [str(_NODE_BIN / "ajv"), "validate", "--spec=draft2020", "-s", schema, "-d", "*.yaml"],
        "Spectral": [str(_NODE_BIN / "spectral"), "lint", "--ruleset", str(WORK / "spectral.json"), "*.yaml"],
    }


def install_node_peers() -> None:
    if not (npm := shutil.which("npm")):
        sys.exit("The benchmark needs Node.js and npm, for ajv-cli and Spectral.")
    if not (_NODE_BIN / "spectral").exists():
        subprocess.run([npm, "install", "--silent", "--ignore-scripts", "--prefix", WORK, *_NODE_PEERS], check=True)
    options = {"schema": notice_schema(), "dialect": "draft2020-12"}
    rule = {"given": "$", "severity": "error", "then": {"function": "schema", "functionOptions": options}}
    (WORK / "spectral.json").write_text(json.dumps({"rules": {"notice": rule}}))


def require_that_each_rejects_a_bad_notice() -> None:
    folder = folder_of(1)
    (path,) = folder.iterdir()
    path.write_text(path.read_text(encoding="utf-8").replace("rounding: down", "rounding: sideways"))
    for tool, command in commands(folder).items():
        if subprocess.run(command, cwd=folder, capture_output=True).returncode != 1:
            sys.exit(f"{tool} did not reject a notice that breaks the schema, so its time would mean nothing.")


def measure(size: int, runs: dict[str, int]) -> dict[str, Timing]:
    """The median time of each tool. They take turns, so that a busy moment does not fall on one alone."""
    folder = folder_of(size)
    by_tool = commands(folder)
    memory = run_once(by_tool["noticecheck"], folder, watch_memory=True).megabytes
    times: dict[str, list[float]] = {tool: [] for tool in runs}
    for turn in range(max(runs.values())):
        for tool in (tool for tool in runs if turn < runs[tool]):
            times[tool].append(run_once(by_tool[tool], folder).seconds)
    shutil.rmtree(folder)
    return {tool: Timing(statistics.median(seconds), memory) for tool, seconds in times.items()}


def goals() -> list[Goal]:
    install_node_peers()
    require_that_each_rejects_a_bad_notice()
    plan = {
        1: {"noticecheck": 21, RELEASE: 21, "check-jsonschema": 21, "ajv-cli": 21},
        1_000: {"noticecheck": 5, RELEASE: 5, "check-jsonschema": 1, "ajv-cli": 5, "Spectral": 1},
        10_000: {"noticecheck": 5, RELEASE: 5, "check-jsonschema": 1, "ajv-cli": 5},
    }
    timings = {size: measure(size, runs) for size, runs in plan.items()}
    tools = list(plan[1_000])
    rows = [
        [
            f"{size:,}",
            *(f"{row[tool].seconds:.2f} s" if tool in row else "" for tool in tools),
            f"{row[tools[0]].megabytes} MB",
        ]
        for size, row in timings.items()
    ]
    print(tabulate(rows, ["Notices", *tools, "noticecheck's memory"], "github", disable_numparse=True), end="\n\n")

    def ratio(size: int, tool: str) -> float:
        return timings[size]["noticecheck"].seconds / timings[size][tool].seconds

    return [
        Goal(f"One notice, share of the time of {RELEASE}", ratio(1, RELEASE), "1 or less"),
        Goal("One notice, share of check-jsonschema's time", ratio(1, "check-jsonschema"), "0.8 or less"),
        Goal("10,000 notices, times as fast as check-jsonschema", 1 / ratio(10_000, "check-jsonschema"), "10 or more"),
    ]
