PREFIX ?= /usr/local
RESULTS := artifacts/test-results
PACKAGES := artifacts/packages
DEMOS := coin-toss ghz teleport measured-ghz
LIBRARIES := compiler/Qplc.Language compiler/Qplc.Compiler runtime verifier api
SOURCES := $(shell find compiler runtime verifier api cli editors/lsp -type f) docs/errors.md $(wildcard Directory.*.props)
SERVER := bin/lsp/qplc-lsp.dll
NODE_MODULES := tests/product/node_modules/.package-lock.json
PYTHON ?= python3
PYTHON_TOOLS := artifacts/python/tools
TOOL := "$(CURDIR)/$(PYTHON_TOOLS)/bin/python" -m
BUILD_WHEEL := $(PYTHON) python/backend/qplc_build.py $(PACKAGES)

# Native AOT needs a C toolchain to link with.
LINKER := $(shell command -v clang || command -v gcc)
ifeq ($(LINKER),)
PUBLISH := -p:PublishReadyToRun=true --no-self-contained
else
PUBLISH := -p:PublishAot=true
# Only the native bin/qplc runs without .NET. Otherwise the wheel gets a build that holds the runtime.
WHEEL_FROM := --published bin
endif

.PHONY: build lsp install uninstall pack wheel wheels demo snapshots docs lint lint-python fuzz bench clean
.PHONY: test test-unit test-conformance test-product test-python test-toolchains

# Projects share their intermediate files.
.NOTPARALLEL:

build: bin/qplc lsp

lsp: $(SERVER)

bin/qplc: $(SOURCES)
	dotnet publish cli -c Release --use-current-runtime $(PUBLISH) -p:PublishReferencesDocumentationFiles=false -o bin -v quiet
	touch $@

$(SERVER): $(SOURCES)
	dotnet publish editors/lsp -c Release -p:PublishReferencesDocumentationFiles=false -o $(@D) -v quiet
	touch $@

install: build uninstall
	mkdir -p "$(DESTDIR)$(PREFIX)/bin" "$(DESTDIR)$(PREFIX)/lib/qplc"
	tar -C bin -cf - --exclude '*.dbg' --exclude '*.pdb' --exclude '*.xml' . | tar -C "$(DESTDIR)$(PREFIX)/lib/qplc" -xf -
	ln -s ../lib/qplc/qplc "$(DESTDIR)$(PREFIX)/bin/qplc"

uninstall:
	rm -rf "$(DESTDIR)$(PREFIX)/bin/qplc" "$(DESTDIR)$(PREFIX)/lib/qplc"

pack: lsp
	rm -f $(PACKAGES)/*.nupkg
	dotnet pack cli -o $(PACKAGES) -v quiet "-p:LspFolder=$(CURDIR)/$(dir $(SERVER))"
	dotnet build api -c Release -v quiet
	for library in $(LIBRARIES); do dotnet pack $$library --no-build -o $(PACKAGES) -v quiet || exit; done

wheel: build
	rm -f $(PACKAGES)/*.whl
	$(BUILD_WHEEL) $(WHEEL_FROM)

wheels: wheel
	$(BUILD_WHEEL) --runtime osx-arm64
	$(BUILD_WHEEL) --runtime win-x64

demo: bin/qplc
	@mkdir -p artifacts/demo
	@set -e; for name in $(DEMOS); do \
	  printf '\n==== examples/%s.qpl\n' $$name; \
	  bin/qplc compile examples/$$name.qpl -o artifacts/demo/$$name.qasm; \
	  cat artifacts/demo/$$name.qasm; \
	  printf '\nverify: '; bin/qplc verify examples/$$name.qpl --qasm artifacts/demo/$$name.qasm; \
	done

test: test-unit test-conformance test-product test-python

test-unit:
	rm -f $(RESULTS)/*.trx
	SNAPSHOOTER_STRICT_MODE=true dotnet test Qplc.sln --logger trx --results-directory $(RESULTS)

test-conformance: bin/qplc
	@mkdir -p $(RESULTS)
	node tests/conformance/check.mjs > $(RESULTS)/conformance.txt; status=$$?; cat $(RESULTS)/conformance.txt; exit $$status

test-product: build pack $(NODE_MODULES)
	@mkdir -p $(RESULTS)
	node --test --test-concurrency=2 --test-reporter=spec --test-reporter-destination=stdout \
	  --test-reporter=tap --test-reporter-destination=$(RESULTS)/product.tap tests/product/*.test.mjs

$(NODE_MODULES): tests/product/package-lock.json
	npm ci --prefix tests/product --no-audit --no-fund

test-python: wheel $(PYTHON_TOOLS)/ready
	$(TOOL) pip install --quiet --no-index --force-reinstall --find-links $(PACKAGES) qplc
	$(TOOL) pytest python/tests --junitxml=$(RESULTS)/python.xml

# With no SDK, or with WHEEL=FILE, this tests a wheel that was built elsewhere.
test-toolchains:
	$(if $(WHEEL),,$(if $(shell dotnet --list-sdks 2> /dev/null),$(MAKE) wheel))
	PYTHON="$(PYTHON)" python/toolchains/run.sh "$(or $(WHEEL),$(PACKAGES))" $(TOOLCHAINS)

$(PYTHON_TOOLS)/ready: python/tools.sh
	python/tools.sh $(@D)
	touch $@

snapshots: pack
	find tests/Qplc.* examples/snapshots -name __snapshots__ -prune -exec rm -r {} +
	rm -rf artifacts/example-packages/qplc.*
	SNAPSHOOTER_STRICT_MODE=false dotnet test tests/Qplc.Compiler.Tests --filter StrategyTests
	SNAPSHOOTER_STRICT_MODE=false dotnet test tests/Qplc.Cli.Tests --filter ExampleTests
	SNAPSHOOTER_STRICT_MODE=false dotnet test examples/snapshots "-p:RestorePackagesPath=$(CURDIR)/artifacts/example-packages"

docs: bin/qplc
	REFRESH=1 node --test tests/product/docs.test.mjs

lint: lint-python
	dotnet tool restore
	dotnet csharpier check .
	node tests/style/density.mjs
	dotnet format style Qplc.sln --verify-no-changes
	dotnet build Qplc.sln -p:Lint=true -p:EnforceCodeStyleInBuild=true --no-incremental -v quiet

lint-python: $(PYTHON_TOOLS)/ready
	cd python && $(TOOL) flake8 && $(TOOL) mypy qplc backend tests toolchains

fuzz:
	dotnet run --project tests/Qplc.Fuzz -c Release -- $(FUZZ)

# STIM and QSIM are the paths of those tools, and ROWS picks rows by words in their names.
bench: bin/qplc
	dotnet build tests/Qplc.Benchmarks -c Release -v quiet
	STIM="$(STIM)" QSIM="$(QSIM)" node tests/benchmarks/table.mjs $(ROWS)
	$(if $(ROWS),,node tests/benchmarks/costs.mjs)

clean:
	rm -rf artifacts bin tests/product/node_modules examples/snapshots/bin examples/snapshots/obj
