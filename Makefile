PYTHON ?= python3
BIN := .venv/bin
KENLM_VERSION := 0.3.0
TEXTLINT := textlint@14 textlint-rule-preset-japanese@10 textlint-rule-preset-ja-technical-writing@12
BIOME_VERSION := 2.6.11
BIOME_DIR := .venv/biome-$(BIOME_VERSION)
BIOME := $(BIOME_DIR)/node_modules/.bin/biome
CATALOGUE := kanacheck_site/locale/ja/LC_MESSAGES/django
# Debian's wrapper makes a cluster on a free port, sets PGHOST and the rest, and removes it after.
WITH_POSTGRESQL := pg_virtualenv -t -i '--encoding=UTF8 --locale=C.UTF-8'

.PHONY: run classroom test test-postgresql test-ollama lint benchmark load messages kenlm-tools

run: .venv/installed
	$(BIN)/kanacheck serve

classroom: .venv/installed
	$(BIN)/kanacheck serve --host 0.0.0.0

test: .venv/installed-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal

# These are slow, and what they count or read is the same on every database.
ON_SQLITE_ALONE := site/test_query_counts site/test_japanese_pages site/test_markup drills/test_fairness

test-postgresql: .venv/installed-dev
	DATABASE_URL=postgresql:///postgres $(WITH_POSTGRESQL) \
		$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal -m 'two_servers or database and not browser' \
		$(ON_SQLITE_ALONE:%=--ignore tests/%.py)

# Needs `ollama` on PATH, and downloads a model of 270 MB. ESSAYS may name a set to read.
test-ollama: .venv/installed-dev
	$(BIN)/pip install --quiet 'huggingface-hub>=0.30'
	$(BIN)/python -m tests.real_ollama $(ESSAYS)

lint: .venv/installed-dev $(BIOME)
	$(BIOME) ci --error-on-warnings
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# SENTENCES names a file with one on each line.
benchmark: .venv/installed
	npm install --silent --no-save --prefix .venv/textlint $(TEXTLINT)
	$(BIN)/kanacheck benchmark $(SENTENCES) --textlint .venv/textlint/node_modules/.bin/textlint

load: .venv/installed-dev
	$(BIN)/python -m tests.site.load
	$(BIN)/python -m tests.site.growth
	$(WITH_POSTGRESQL) -o fsync=on $(BIN)/python -m tests.site.load --postgresql --servers 2

# Needs GNU gettext. The .mo is committed, so that installing does not.
# Locations and the date are left out, so that a diff shows only the messages that changed.
messages: .venv/installed
	$(BIN)/python -m django makemessages --settings tests.settings --locale ja \
		--no-location --no-obsolete --no-wrap --ignore tests --ignore 'build/*'
	grep -v '^"POT-Creation-Date:' $(CATALOGUE).po > $(CATALOGUE).tmp
	mv $(CATALOGUE).tmp $(CATALOGUE).po
	msgfmt --check-format --statistics --output-file $(CATALOGUE).mo $(CATALOGUE).po

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/installed

# Only linting needs Node.js and npm.
$(BIOME): | $(BIN)/python
	npm install --prefix $(BIOME_DIR) --no-save --no-package-lock --ignore-scripts --no-audit \
		--no-fund --loglevel error @biomejs/biome@$(BIOME_VERSION)

# Only rebuilding the models needs these. They need CMake, a C++ compiler and Boost.
kenlm-tools: $(BIN)/lmplz

$(BIN)/lmplz: | $(BIN)/python
	rm -rf .tools
	$(BIN)/pip download --quiet --no-deps --no-binary kenlm --dest .tools kenlm==$(KENLM_VERSION)
	tar -xzf .tools/kenlm-*.tar.gz -C .tools --strip-components 1
	cmake -S .tools -B .tools/build -DCMAKE_BUILD_TYPE=Release -DKENLM_MAX_ORDER=6 -DCMAKE_CXX_FLAGS=-w
	cmake --build .tools/build --parallel 2 --target lmplz build_binary
	cp .tools/build/bin/build_binary .tools/build/bin/lmplz $(BIN)/
	rm -rf .tools
