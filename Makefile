PYTHON ?= python3
VENV ?= .venv
WORKERS ?= auto
BIN := $(VENV)/bin
NPM_INSTALL := npm install --no-package-lock --no-audit --no-fund
PYTEST := $(BIN)/python -m pytest --numprocesses=$(WORKERS) --dist=loadfile
SYSTEM_TESTS := tests/browser tests/sdk/typescript tests/cluster
# The tests start many processes, and each would compile all that it imports.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run install test test-faults test-system lint schema sdk sdk-python sdk-typescript bench

run: $(VENV)/.installed
	$(BIN)/python manage.py serve $(ARGS)

install: $(VENV)/.installed-dev

test: install
	$(PYTEST) $(ARGS)

test-faults: install
	$(PYTEST) tests/faults $(ARGS)

test-system: install sdk-typescript
	for package in $(wildcard $(SYSTEM_TESTS:=/package.json)); do \
		(cd $$(dirname $$package) && $(NPM_INSTALL)) || exit; done
	$(PYTEST) $(SYSTEM_TESTS) $(ARGS)

lint: install
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run
	$(BIN)/python manage.py export_schemas build/openapi
	diff -ru openapi build/openapi

schema: $(VENV)/.installed
	$(BIN)/python manage.py export_schemas openapi

sdk: sdk-python sdk-typescript

sdk-python: install
	PATH="$(CURDIR)/$(BIN):$$PATH" openapi-python-client generate --path openapi/tagwell.yaml \
		--config sdk/python.yaml --output-path sdk/python --overwrite --fail-on-warning

sdk-typescript:
	cd sdk/typescript && $(NPM_INSTALL) && npm run build

bench: install
	$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --requirement requirements.txt
	touch $@

$(VENV)/.installed-dev: requirements-dev.txt $(VENV)/.installed
	$(BIN)/python -m pip install --quiet --requirement requirements-dev.txt
	touch $@
