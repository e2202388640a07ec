PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

.PHONY: demo test test-slow test-platforms lint schema

demo: $(VENV)/.run
	$(BIN)/grader demo

test: $(VENV)/.test
	$(BIN)/python -m pytest -n auto --dist loadgroup -m 'not slow'

test-slow: $(VENV)/.test
	$(BIN)/python -m pytest -n auto --dist loadgroup -m slow

test-platforms: $(VENV)/.test
	$(BIN)/python -m pytest -n auto --dist loadgroup tests/platforms

lint: $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports --no-cache

schema: $(VENV)/.run
	$(BIN)/python -m grader.authoring.json_schema > rubrics/rubric.schema.json
	$(BIN)/python -m grader.authoring.rubric_reference > docs/reference/rubric.md

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.test: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[test]'
	touch $@

$(VENV)/.lint: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[test,lint]'
	touch $@
