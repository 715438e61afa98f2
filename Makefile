# The CEL runtime has wheels only for these.
PYTHONS := python3 python3.14 python3.13 python3.12 python3.11 python3.10 python
FITS := import sys; sys.exit(not ((3, 10) <= sys.version_info < (3, 15) and sys.implementation.name == "cpython"))
PYTHON ?= $(shell for it in $(PYTHONS); do $$it -c '$(FITS)' 2>/dev/null && echo $$it && break; done)
BIN := .venv/bin

.PHONY: check test lint generated slips scans pictures bench clean

check: .venv/.has-product
	@$(BIN)/check notices/

test: .venv/.has-test
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal

lint: .venv/.has-test .venv/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

generated: .venv/.has-product
	$(BIN)/python -m tools.write_vetted
	$(BIN)/python -m tools.write_docs

slips: .venv/.has-product
	@$(BIN)/python -m tools.slips

scans: .venv/.has-test .venv/.has-scans
	@$(BIN)/python -m tools.scans

pictures: .venv/.has-test
	@$(BIN)/python -m tools.pictures

bench: .venv/.has-test
	@$(BIN)/python -m compileall -q checker
	@$(BIN)/python -m tools.bench

clean:
	rm -rf .venv .bench dist

$(BIN)/python:
	$(or $(PYTHON),$(error noticecheck needs CPython 3.10 to 3.14. Install one, or name it: make PYTHON=/path/to/python)) -m venv .venv

.venv/.has-product: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@$(BIN)/python -m compileall -q checker
	@touch $@

.venv/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	@touch $@
