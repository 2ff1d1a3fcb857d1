# Needs Python 3.11 or later. Each target installs the pinned dependencies into .venv first.
PYTHON ?= python3
BIN := .venv/bin
COMPILE := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml

.PHONY: run test lint bench test-postgres test-proxy test-workers test-lowest fuzz kills load image snapshot lock

run: .venv/.run
	$(BIN)/python -m app serve $(ARGS)

# Other packages' plugins are not used, and pytest would rewrite every module of theirs.
test: .venv/.dev
	$(BIN)/python -m pytest --disable-plugin-autoload -p xdist -n 2 --dist loadfile --no-loadscope-reorder $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.dev
	$(BIN)/python -m benchmarks $(ARGS)

test-postgres: .venv/.dev
	.ci/with-postgres $(BIN)/python -m pytest tests/operations -k postgresql $(ARGS)

test-proxy: .venv/.dev
	$(BIN)/python -m pytest tests/browser/try_proxy.py $(ARGS)

test-workers: .venv/.dev
	$(BIN)/python -m pytest tests/operations/try_workers.py $(ARGS)

test-lowest:
	PYTHON=$(PYTHON) .ci/lowest $(or $(ARGS),-n 2 --dist loadfile)

fuzz: .venv/.dev
	TEST_FUZZ_EXAMPLES=$(or $(EXAMPLES),100) $(BIN)/python -m pytest tests/operations/test_schemathesis.py $(ARGS)

kills: .venv/.dev
	TEST_KILLS=$(or $(KILLS),20) $(BIN)/python -m pytest tests/operations/test_processes.py -k hard_kill $(ARGS)

load: .venv/.dev
	$(BIN)/python -m benchmarks load $(ARGS)

image: .venv/.dev
	.ci/image $(ARGS)

snapshot: .venv/.dev
	$(BIN)/python -m tests.operations.record $(ARGS)

# Needs uv. ARGS=--upgrade moves to the latest releases.
lock:
	$(COMPILE) --all-extras -o requirements-dev.lock $(ARGS)
	$(COMPILE) -c requirements-dev.lock -o requirements.lock
	$(COMPILE) -c requirements-dev.lock --extra postgres -o requirements-postgres.lock

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed; try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.run: requirements.lock | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.lock
	@touch $@

.venv/.dev: requirements-dev.lock | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile -r requirements-dev.lock
	@touch $@
