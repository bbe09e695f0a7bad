using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Qplc.Api;

namespace Qplc.Cli.Tests.Api;

/// <summary>Each call has its own limits, logger and cancellation, and shares nothing with another.</summary>
public class CallTests : Workspace
{
    private const string Counter =
        "n = 0; again = tt; while again do { discard again; new qbit q; q *= H; again = measure q; n = s(n) }";

    /// <summary>Its 16 entangled qubits are no stabiliser state, and take 1 MiB.</summary>
    private static readonly QasmFile Dense = QasmFile.FromText(
        """
        include "stdgates.inc";
        qubit[16] q;
        bit c;
        ry(0.3) q;
        for int i in [1:15] { cx q[i - 1], q[i]; }
        rx(0.2) q;
        for int i in [1:15] { cx q[i], q[0]; }
        rx(0.2) q;
        for int i in [1:15] { cx q[i], q[0]; }
        c = measure q[0];
        """
    );

    [Fact]
    public void ManyThreadsGetWhatOneDoes()
    {
        var programs = Directory
            .GetFiles(InRepository("examples"), "*.qpl")
            .Where(path => Path.GetFileName(path) != "qaoa.qpl") // It cannot run without its angles.
            .Select(QplProgram.FromFile)
            .ToList();
        QplOptions options = new() { Measure = true, Bound = 2 };
        string Use(QplProgram program)
        {
            var qasm = program.Compile(options).Value.Qasm;
            var sample = program.Run(new() { Shots = 20, Seed = 1 }).Value.Outcomes;
            return $"{qasm} {program.Verify(qasm, options).Value.Verdict} {string.Concat(sample)}";
        }

        var expected = programs.ConvertAll(Use);
        ConcurrentBag<List<string>> results = [];
        ParallelOptions threads = new() { MaxDegreeOfParallelism = 4 };
        Parallel.For(0, 4, threads, _ => results.Add(programs.ConvertAll(Use)));
        Assert.Equal(4, results.Count);
        Assert.All(results, result => Assert.Equal(expected, result));
    }

    [Fact]
    public void AMemoryLimitHoldsForItsOwnCallOnly()
    {
        var refused = Dense.Simulate(new() { MaxMemory = 100_000 });
        Assert.Equal("QPL2001", Assert.Single(refused.Diagnostics).Code);
        Assert.True(Dense.Simulate().Succeeded);
    }

    [Fact]
    public void ACallIsNotChargedForItsHostsHeap()
    {
        List<byte[]> held = [];
        Listener host = new(onLog: _ => held.Add(new byte[64 << 20]));
        var result = Dense.Simulate(new() { MaxMemory = 32 << 20, Logger = host });
        Assert.NotEmpty(held);
        Assert.True(result.Succeeded);
    }

    [Fact]
    public void EachCallHasItsOwnLogger()
    {
        List<string> compiling = [];
        List<string> running = [];
        var program = QplProgram.FromText("new qbit q; q *= H");
        program.Compile(new() { Logger = new Listener(compiling.Add) });
        program.Run(new() { Logger = new Listener(running.Add) });
        Assert.Contains(compiling, line => line.StartsWith("specialising", StringComparison.Ordinal));
        Assert.DoesNotContain(running, line => line.StartsWith("specialising", StringComparison.Ordinal));
        Assert.Contains(running, line => line.StartsWith("interpreting", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("compile")]
    [InlineData("run")]
    [InlineData("denote")]
    [InlineData("trace")]
    public void CancellingStopsWorkThatHasBegun(string verb)
    {
        // The first line is logged once the program is checked, so the call has begun by then.
        using CancellationTokenSource source = new();
        QplOptions options = new()
        {
            Logger = new Listener(_ => source.Cancel()),
            CancellationToken = source.Token,
        };
        var program = QplProgram.FromText("import std; l = ghz(5000)");
        Func<object> call = verb switch
        {
            "compile" => () => program.Compile(options),
            "run" => () => program.Run(options),
            "denote" => () => program.Denote(options),
            _ => () => program.Trace(options: options),
        };
        Assert.Throws<OperationCanceledException>(call);
    }

    [Fact]
    public void ARunAtTheStepLimitIsNoSuccess()
    {
        var result = QplProgram.FromText(Counter).Run(new() { MaxSteps = 400 });
        Assert.False(result.Succeeded);
        Assert.Equal(QplSeverity.Limit, Assert.Single(result.Diagnostics).Severity);
        Assert.Throws<InvalidOperationException>(() => result.Value);
        Assert.Equal(0.5, result.Partial.ProbabilityOf("n", "1"), 1e-12);
        Assert.Equal(1, result.Partial.Halt + result.Partial.Unresolved, 1e-12);
    }

    private sealed class Listener(Action<string> onLog) : ILogger
    {
        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> formatter
        ) => onLog(formatter(state, exception));
    }
}
