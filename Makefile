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

test: install
	$(BIN)/pytest --numprocesses 2 --dist loadfile -m "not realtime and not slow"
	$(BIN)/pytest -m realtime

test-slow: install
	$(BIN)/pytest --numprocesses 2 -m slow

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
