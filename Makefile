PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint confidence benchmarks

demo: .venv/.product
	$(BIN)/paxflow run examples/news.txt examples/clinical.txt

test: .venv/.tools
	$(BIN)/pytest --numprocesses auto --maxprocesses 4

lint: .venv/.tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

confidence: .venv/.product
	$(BIN)/python scripts/train_confidence.py "$(PAXFLOW_DATA)"

benchmarks: .venv/.product
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[benchmarks]'
	$(BIN)/python benchmarks/speed.py "$(PAXFLOW_DATA)/text/wikipedia.txt"
	$(BIN)/python benchmarks/grammar.py "$(PAXFLOW_DATA)/text/wikipedia.txt"

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/.tools: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@ .venv/.product
