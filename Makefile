RESULTS := artifacts/test-results
EXAMPLES := coin-toss ghz teleport
SOURCES := $(shell find compiler runtime verifier cli -name '*.cs' -o -name '*.csproj') $(wildcard Directory.*.props)

# The conformance cases whose data and recursion have a bound that the compiler can see.
CONFORMANCE := core gates data-bit-flip-code data-copy-hidden-qubit data-indexed-proc data-inferred-size data-missing-case \
	data-nested-induction data-phase-estimation data-random-tree data-run-time-angle

# Native AOT needs a C toolchain to link with. Its default instruction set has no 256-bit vectors.
LINKER := $(shell command -v clang || command -v gcc)
ifeq ($(LINKER),)
PUBLISH := -p:PublishReadyToRun=true --no-self-contained
else
PUBLISH := -p:PublishAot=true $(if $(shell grep -m1 -ow avx2 /proc/cpuinfo 2>/dev/null),-p:IlcInstructionSet=x86-64-v3)
endif

.PHONY: build demo test snapshots lint bench clean

build: bin/qplc

bin/qplc: $(SOURCES)
	rm -rf bin
	dotnet publish cli -c Release --use-current-runtime $(PUBLISH) -o bin -v quiet
	touch $@

demo: build
	@mkdir -p artifacts/demo
	@set -e; for name in $(EXAMPLES); do \
	  printf '\n==== examples/%s.qpl\n' $$name; \
	  bin/qplc compile examples/$$name.qpl -o artifacts/demo/$$name.qasm; \
	  cat artifacts/demo/$$name.qasm; \
	  printf '\nverify: '; bin/qplc verify examples/$$name.qpl --qasm artifacts/demo/$$name.qasm; \
	done

test: build
	rm -rf $(RESULTS)
	SNAPSHOOTER_STRICT_MODE=true dotnet test Qplc.sln --logger trx --results-directory $(RESULTS)
	node tests/conformance/check.mjs --target openqasm3 $(CONFORMANCE) > $(RESULTS)/conformance.txt; \
	  status=$$?; cat $(RESULTS)/conformance.txt; exit $$status

snapshots:
	rm -rf tests/Qplc.Cli.Tests/__snapshots__
	SNAPSHOOTER_STRICT_MODE=false dotnet test tests/Qplc.Cli.Tests --filter ExampleTests

lint:
	dotnet format Qplc.sln --verify-no-changes
	dotnet build Qplc.sln -p:Lint=true --no-incremental

bench: build
	node tests/benchmarks/compile.mjs

clean:
	rm -rf artifacts bin
