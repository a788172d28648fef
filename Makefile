PYTHON ?= $(shell command -v python3.11 || command -v python3)
BIN := .venv/bin
# An environment works only where it was made, so a copied or moved checkout installs again.
INSTALLED := .venv/installed-$(firstword $(shell pwd -P | cksum))
LOCKED := $(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode -c requirements.lock -r pyproject.toml

# Tests and notebooks run one to a core.
export OPENBLAS_NUM_THREADS ?= 1

.PHONY: book pdf test test-site test-wheel test-release test-versions test-conda test-lab test-latex test-seed \
	test-edits test-faults seeds race racks bench lab edit refresh install install-lab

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

test-edits: $(INSTALLED)
	$(BIN)/pytest -q -n 2 -m edits tests/test_edits.py

test-faults: $(INSTALLED)
	$(BIN)/pytest -q -n 2 -m faults tests/publish tests/test_cli.py

test-versions: $(INSTALLED)
	$(BIN)/pytest -q -n 2 -m versions -k "$(VERSIONS)" tests/test_versions.py

test-conda: $(INSTALLED)
	$(BIN)/pytest -q -n 2 -m conda tests/test_conda.py

test-lab: $(INSTALLED)
	$(BIN)/pytest -q -m lab tests/test_jupyterlab.py

test-latex: $(INSTALLED)
	$(BIN)/pytest -q -m latex tests

test-seed: $(INSTALLED)
	$(BIN)/python -m asrs_repro.publish.seeds --seed 11

seeds: $(INSTALLED)
	$(BIN)/python -m asrs_repro.publish.seeds --record

race: $(INSTALLED)
	$(BIN)/python -m asrs_repro.studies.hamzaoui.race

racks: $(INSTALLED)
	$(BIN)/python -c "from asrs_repro.studies.cunkas import many_racks; many_racks.main()"

bench: $(INSTALLED)
	$(BIN)/python -m benchmarks

# Readers work on copies, in my-notebooks. Authors edit the book's own notebooks.
lab: install-lab
	$(BIN)/asrs-repro lab $(LAB_OPTIONS)

edit: install-lab
	$(BIN)/jupyter lab --ServerApp.root_dir=. --LabApp.default_url=/lab/tree/notebooks $(LAB_OPTIONS)

install-lab: $(INSTALLED)
	$(LOCKED) --extra lab

refresh: $(INSTALLED)
	$(BIN)/python -m asrs_repro.publish.refresh

install: $(INSTALLED)

# uv installs three times as fast as pip. Without bytecode, every notebook starts twice as slowly.
$(INSTALLED): requirements.lock pyproject.toml asrs_repro/version.py
	(test -x $(BIN)/python && . $(BIN)/activate && test "$$VIRTUAL_ENV" = "$$(pwd -P)/.venv") \
		|| "$(PYTHON)" -m venv --clear .venv
	$(BIN)/python -m pip install --quiet "$$(grep '^uv==' requirements.lock)"
	$(LOCKED) --extra dev
	$(BIN)/uv pip install --quiet --python $(BIN)/python --no-deps --no-build-isolation -e .
	$(BIN)/python -m compileall -q asrs_repro
	touch $@
