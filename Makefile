# The CEL runtime has wheels only for these.
PYTHONS := python3 python3.14 python3.13 python3.12 python3.11 python3.10 python
FITS := import sys; sys.exit(not ((3, 10) <= sys.version_info < (3, 15) and sys.implementation.name == "cpython"))
PYTHON ?= $(shell for it in $(PYTHONS); do $$it -c '$(FITS)' 2>/dev/null && echo $$it && break; done)
BIN := .venv/bin
LOWEST := .venv/lowest
INSTALL := -m pip install --quiet --disable-pip-version-check
UV := $(BIN)/uv --system-certs pip
PYTEST := -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal
QUICK := -m "not slow" --hypothesis-profile quick
# Each process of a test would compile the product and the tests again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: check test test-all lowest lint generated slips scans pictures bench clean

check: .venv/.has-product
	@$(BIN)/check notices/

test: .venv/.has-test
	$(BIN)/python $(PYTEST) $(QUICK) $(ARGS)

test-all: .venv/.has-test
	$(BIN)/python $(PYTEST) $(ARGS)

lowest: $(LOWEST)/.has-all
	$(LOWEST)/bin/python $(PYTEST) $(QUICK) $(ARGS)

lint: .venv/.has-test .venv/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

generated: .venv/.has-test
	$(BIN)/python -m tools.write_docs
	$(BIN)/python -m tools.write_catalogues
	$(BIN)/python -m tools.write_stand_in_font

slips: .venv/.has-product
	@$(BIN)/python -m tools.slips

scans: .venv/.has-test .venv/.has-scans
	@$(BIN)/python -m tools.scans

pictures: .venv/.has-test
	@$(BIN)/python -m tools.pictures

bench: .venv/.has-test
	@$(BIN)/python -m tools.bench

clean:
	rm -rf .venv .bench dist

$(BIN)/python:
	$(or $(PYTHON),$(error noticecheck needs CPython 3.10 to 3.14. Install one, or name it: make PYTHON=/path/to/python)) -m venv .venv

.venv/.has-product: pyproject.toml | $(BIN)/python
	$(BIN)/python $(INSTALL) --editable .
	@touch $@

.venv/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python $(INSTALL) --editable ".[$*]"
	@touch $@

# Each dependency is pinned on its own first, so that a conflict fails and is not settled with a later version.
$(LOWEST)/.has-all: .venv/.has-lowest
	$(BIN)/python -m venv --clear $(LOWEST)
	$(UV) compile pyproject.toml --extra scans --extra test --python $(LOWEST) \
		--resolution lowest-direct --no-deps --only-binary :all: > $(LOWEST)/pins.txt
	$(UV) install --quiet --compile-bytecode --python $(LOWEST) --constraints $(LOWEST)/pins.txt --editable ".[scans,test]"
	@touch $@
