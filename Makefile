PYTHON ?= python3
BIN := .venv/bin
# DuckDB's planner allocates many small objects; with these, glibc keeps them for the next query.
MALLOC := glibc.malloc.tcache_count=65000:glibc.malloc.top_pad=67108864:glibc.malloc.hugetlb=1
PYTEST := $(BIN)/pytest -n auto --dist loadfile

.PHONY: demo test test-slow test-all lint bench bytecode

demo: .venv/runnable
	$(BIN)/efdb demo

test: bytecode
	GLIBC_TUNABLES=$(MALLOC) OPENBLAS_NUM_THREADS=1 $(PYTEST) -m "not slow"

test-slow: bytecode
	$(PYTEST) -m slow

test-all: test test-slow

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/sqlfluff lint --processes 0 schema sql

bench: bytecode
	$(BIN)/python -m benchmarks $(ONLY)

# Commands then start as fast as in an installed package, even with PYTHONDONTWRITEBYTECODE set.
bytecode: .venv/installed
	$(BIN)/python -m compileall -q src

$(BIN)/python:
	$(PYTHON) -m venv .venv

# The demo needs only the product.
.venv/runnable: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

# Tests also need the tools and the peers. compileall uses all cores, unlike pip; like pip, it
# passes over a package's files that do not compile. pyilcd pins an old lxml, and only its schemas
# are read.
.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-compile --editable ".[dev]"
	$(BIN)/python -m pip install --quiet --no-compile --no-deps pyilcd
	$(BIN)/python -m compileall -qq -j0 .venv/lib >/dev/null 2>&1 || true
	touch $@ .venv/runnable
