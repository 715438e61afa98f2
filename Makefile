PYTHON ?= python3
BIN := .venv/bin

.PHONY: check test lint docs slips clean

check: .venv/.has-product
	@$(BIN)/check notices/

test: .venv/.has-test
	$(BIN)/pytest --numprocesses auto --maxprocesses 4

lint: .venv/.has-test .venv/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: .venv/.has-product
	$(BIN)/python -m tools.write_docs

slips: .venv/.has-product
	@$(BIN)/python -m tools.slips

clean:
	rm -rf .venv .bench dist

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.has-product: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	@touch $@
