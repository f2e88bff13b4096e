PYTHON ?= python3
BIN := .venv/bin

.PHONY: install demo test test-slow lint

install: .venv/.installed

.venv/.installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --editable ".[dev]"
	$(BIN)/python -m compileall -q reid_app  # pip leaves an editable install uncompiled
	touch $@

demo: install
	$(BIN)/reid demo

# Each worker has a core, on which the libraries' idle threads would only spin.
test test-slow: export OMP_NUM_THREADS = 1
test test-slow: export OPENBLAS_NUM_THREADS = 1

test: install
	$(BIN)/pytest --numprocesses 2 --dist loadfile -m "not realtime and not slow"
	$(BIN)/pytest -m "realtime and not slow"

test-slow: install
	$(BIN)/pytest --numprocesses 2 -m "slow and not realtime"
	$(BIN)/pytest -m "slow and realtime"

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
