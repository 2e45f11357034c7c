PYTHON ?= python3
TORCH ?= torch
BIN := .venv/bin
QUIETLY := --quiet --disable-pip-version-check

.PHONY: demo test test-stanza lint confidence benchmarks

demo: .venv/.product
	$(BIN)/paxflow run examples/news.txt examples/clinical.txt

test: .venv/.tools
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --ignore tests/test_stanza.py

test-stanza: .venv/.stanza
	.venv/stanza/bin/python -m pytest tests/test_stanza.py

lint: .venv/.tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

confidence: .venv/.product
	$(BIN)/python scripts/train_confidence.py "$(PAXFLOW_DATA)"

benchmarks: .venv/.product
	$(BIN)/pip install $(QUIETLY) --editable '.[benchmarks]'
	$(BIN)/python benchmarks/speed.py "$(PAXFLOW_DATA)/text/wikipedia.txt"
	$(BIN)/python benchmarks/grammar.py "$(PAXFLOW_DATA)/text/wikipedia.txt"

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml | $(BIN)/python
	$(BIN)/pip install $(QUIETLY) --editable .
	touch $@

.venv/.tools: pyproject.toml | $(BIN)/python
	$(BIN)/pip install $(QUIETLY) --editable '.[dev]'
	touch $@ .venv/.product

# spaCy imports PyTorch wherever it finds it, which takes seconds, so Stanza is kept apart.
.venv/.stanza: .venv/.tools
	$(PYTHON) -m venv .venv/stanza
	$(BIN)/python -c "import site; print(f'import site; site.addsitedir({site.getsitepackages()[0]!r})')" \
		> "$$(echo .venv/stanza/lib/python*/site-packages)/shared.pth"
	.venv/stanza/bin/pip install $(QUIETLY) '$(TORCH)'
	.venv/stanza/bin/pip install $(QUIETLY) --editable '.[stanza]'
	touch $@
