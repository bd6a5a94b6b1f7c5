# Each target sets up what it needs: gfortran, an environment in .venv, and the build.

PYTHON ?= python3
# Relative, since the path of the clone may have spaces.
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)

# `auto` falls back to NumPy when there is no compiler; `enabled` fails instead.
FORTRAN ?= $(if $(CI),enabled,auto)

.PHONY: reproduce test lint docs check-docs site mutants outputs benchmark fortran portability install compiler clean

reproduce: install
	$(BIN)/pyrepro verify
	$(BIN)/pyrepro report --output report.html

# The tests fill every core, so threads for linear algebra would only wait for one another.
test: install .venv/test.done
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --dist worksteal

lint: install .venv/lint.done .venv/test.done
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/fortitude check fortran

docs: install
	$(BIN)/python scripts/generate_docs.py
	$(BIN)/python scripts/generate_fortran_inputs.py

check-docs: install
	$(BIN)/python scripts/generate_docs.py --check

site: install .venv/site.done
	$(BIN)/python scripts/build_site.py

mutants: install
	$(BIN)/python scripts/damage_solutions.py

outputs: install
	$(BIN)/python scripts/store_outputs.py

benchmark: install .venv/benchmark.done
	$(BIN)/python -m benchmarks

# This one needs no Python.
fortran:
	@[ "$(origin FC)" != default ] || sh scripts/get_gfortran.sh
	@$(MAKE) --no-print-directory -C fortran

portability: install .venv/test.done
	scripts/portability.sh

compiler:
	@sh scripts/get_gfortran.sh || [ "$(FORTRAN)" = auto ]

# The install is editable and rebuilds itself on import. It is redone when a compiler has appeared.
install: compiler .venv/build.done
	@state="$(FORTRAN) $$(command -v gfortran) $$(cksum < pyproject.toml)"; \
	if [ ! -d build/editable ] || [ "$$state" != "$$(cat .venv/installed 2>/dev/null)" ]; then \
		echo "Building pyrepro in .venv, which takes a minute or two."; \
		rm -rf build/editable .venv/installed; \
		$(BIN)/pip install --quiet --no-build-isolation --editable . \
			-Cbuild-dir=build/editable -Csetup-args=-Dfortran=$(FORTRAN) \
		&& echo "$$state" > .venv/installed; \
	fi

.venv/pip.done:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "pyrepro needs Python 3.11 or later: make PYTHON=...")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet "pip>=25.1"
	@touch $@

.venv/%.done: pyproject.toml .venv/pip.done
	$(BIN)/pip install --quiet --group $*
	@touch $@

clean:
	rm -rf .venv build dist report.html
