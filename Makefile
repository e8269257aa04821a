PYTHON ?= python3
BIN := .venv/bin

.PHONY: verify test quick bytecode lint bench figure docs

verify: .venv/.installed
	@$(BIN)/densegen verify

test: bytecode
	$(BIN)/pytest -n 2 --dist worksteal

quick: bytecode
	$(BIN)/pytest -n 2 --dist worksteal -m "not slow"

# The tests start a thousand processes. Under PYTHONDONTWRITEBYTECODE each would compile the source.
bytecode: .venv/.installed-dev
	@$(BIN)/python -m compileall -q spec impl counterexamples checkers cli

# mypy finds the package through links, since the folders are not under one called densegen.
lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@mkdir -p build/typing/densegen
	@for p in spec impl counterexamples checkers cli; do ln -sfn ../../../$$p build/typing/densegen/$$p; done
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.installed-dev
	$(BIN)/python benchmarks/run.py $(ONLY)

docs: .venv/.installed
	$(BIN)/python tests/project/tables.py

figure: .venv/.installed
	$(BIN)/densegen plot density --out docs/density.svg

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "densegen needs Python 3.11 or later; try: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/.installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ .venv/.installed
