RESULTS := artifacts/test-results

.PHONY: test lint clean

test:
	rm -rf $(RESULTS)
	dotnet test Qplc.sln --logger trx --results-directory $(RESULTS)

lint:
	dotnet format Qplc.sln --verify-no-changes
	dotnet build Qplc.sln -p:Lint=true --no-incremental

clean:
	rm -rf artifacts bin
