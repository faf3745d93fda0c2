PYTHON ?= $(shell command -v python3.11 || command -v python3)
BIN := .venv/bin
READY := .venv/.ready

.PHONY: demo kit test test-gate mutants lint qt-libraries translations clean

demo: $(READY)
	$(BIN)/swathline demo --out out/demo

kit: $(READY)
	$(BIN)/python -m installer.kit dist/kit

# These mostly wait for the clock, so they run beside the rest, and ahead of them for the processor.
REAL_TIME = tests/onboard/runtime/test_processes.py tests/hal/test_aog_rc_firmware.py tests/hal/test_lightbar.py \
	tests/onboard/ui/test_setup.py \
	tests/swathline/test_first_flight.py::test_the_simulated_pilot_flies_an_unmodified_cockpit_in_real_time

# Many tests start Python again, and without cached bytecode each would compile the source anew.
test: export PYTHONDONTWRITEBYTECODE =
test: $(READY) qt-libraries
	($(MAKE) --no-print-directory test-gate && $(BIN)/pytest -q $(REAL_TIME)) & waiting=$$!; \
	nice $(BIN)/pytest -q -n 2 --dist worksteal --ignore tests/onboard/safety $(addprefix --deselect ,$(REAL_TIME)); rest=$$?; \
	wait $$waiting && exit $$rest

# The gate's own tests must take every branch of it.
test-gate: $(READY)
	$(BIN)/coverage run -m pytest -q tests/onboard/safety
	$(BIN)/coverage report

mutants: $(READY)
	$(BIN)/python -m benchmarks.mutants

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

qt-libraries: $(READY)
	@$(BIN)/python -m spraycore.ui.application

translations: $(READY)
	$(BIN)/pyside6-lrelease spraycore/ui/translations/zh_CN.ts

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Swathline needs Python 3.11 or later: make PYTHON=/path/to/python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable '.[dev]'
	$(BIN)/python -m groundplan.sketching
	touch $@

clean:
	rm -rf .venv out dist
