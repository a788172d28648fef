PYTHON ?= $(shell command -v python3.11 || command -v python3)
BIN := .venv/bin
INSTALLED := .venv/installed
LOCKED := $(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode -c requirements.lock -r pyproject.toml

# Tests and notebooks run one to a core.
export OPENBLAS_NUM_THREADS ?= 1

.PHONY: book pdf test test-site test-wheel test-release test-versions test-latex test-seed seeds race bench lab refresh install

book: $(INSTALLED)
	$(BIN)/asrs-repro build --out book/_build

pdf: $(INSTALLED)
	$(BIN)/asrs-repro build --out book/_build --pdf

# mypy uses one core, so it runs beside the tests.
test: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy & $(BIN)/pytest -q -n auto --maxprocesses 4 --dist loadgroup \
		--nbval --nbval-current-env notebooks tests asrs_repro; tests=$$?; wait $$! && exit $$tests

test-site: $(INSTALLED)
	$(BIN)/pytest -q -n 2 -m site tests/site tests/publish

test-wheel: $(INSTALLED)
	$(BIN)/pytest -q -m wheel tests/test_installation.py

test-release: $(INSTALLED)
	$(BIN)/pytest -q -n 2 -m release tests/release

test-versions: $(INSTALLED)
	$(BIN)/pytest -q -n 2 -m versions tests/test_versions.py

test-latex: $(INSTALLED)
	$(BIN)/pytest -q -m latex tests

test-seed: $(INSTALLED)
	$(BIN)/python -m asrs_repro.publish.seeds --seed 11

seeds: $(INSTALLED)
	$(BIN)/python -m asrs_repro.publish.seeds --record

race: $(INSTALLED)
	$(BIN)/python -m asrs_repro.studies.hamzaoui.race

bench: $(INSTALLED)
	$(BIN)/python -m benchmarks

# JupyterLab brings a library that adds two seconds to every command, so it waits until it is wanted.
lab: $(INSTALLED)
	$(LOCKED) --extra lab
	$(BIN)/jupyter lab notebooks

refresh: $(INSTALLED)
	$(BIN)/python -m asrs_repro.publish.refresh

install: $(INSTALLED)

# uv installs three times as fast as pip. Without bytecode, every notebook starts twice as slowly.
$(INSTALLED): requirements.lock pyproject.toml asrs_repro/version.py
	test -x $(BIN)/python || "$(PYTHON)" -m venv .venv
	$(BIN)/python -m pip install --quiet "$$(grep '^uv==' requirements.lock)"
	$(LOCKED) --extra dev
	$(BIN)/uv pip install --quiet --python $(BIN)/python --no-deps --no-build-isolation -e .
	touch $@
