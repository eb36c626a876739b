PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint bench check-wheel bundle docs messages pins

demo: .venv/installed
	$(BIN)/fleetram demo

# Many tests start a process, which should find its bytecode. Planning a query is mostly small allocations, and glibc
# makes them a sixth quicker if it keeps what is freed. The third worker has a core while another waits for a server.
test: export GLIBC_TUNABLES = glibc.malloc.tcache_count=2000:glibc.malloc.trim_threshold=268435456:glibc.malloc.mmap_threshold=33000000
test: export OPENBLAS_NUM_THREADS = 1
test: .venv/installed
	$(BIN)/python -m compileall -q fleetram flows pipeline schemas
	$(BIN)/pytest -q -n 3 --dist loadfile --no-loadscope-reorder

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

bench: .venv/installed
	$(BIN)/python benchmarks/fleet.py $(SCALES)

check-wheel: $(BIN)/uv
	$(BIN)/python scripts/check_wheel.py

bundle: $(BIN)/uv
	$(BIN)/python scripts/bundle.py $(if $(TARGET),--target $(TARGET))

docs: .venv/installed
	$(BIN)/python -m fleetram_schemas.dictionary

messages: .venv/installed
	$(BIN)/python scripts/messages.py

# Resolve the versions in requirements.txt again, for every platform.
pins: $(BIN)/uv
	$(BIN)/uv pip compile -q --universal --no-header --no-annotate --python-version 3.11 --all-extras \
		pyproject.toml -o requirements.txt

# uv installs in seconds what takes pip minutes.
$(BIN)/uv:
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q --disable-pip-version-check uv==0.13.15

.venv/installed: $(BIN)/uv requirements.txt pyproject.toml
	$(BIN)/uv pip install -q --python $(BIN)/python --compile-bytecode -r requirements.txt -e .
	touch $@
