using Microsoft.Extensions.Logging;
using Qplc.Compiler.Options;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Verifier.Comparison;

namespace Qplc.Compiler.Tests.Specialisation;

/// <summary>A compiled file, and the lines that the log has on strategies.</summary>
internal sealed record LoggedFile(string Text, List<string> Decisions);

/// <summary>
/// A program to compile in a test. Line 1 declares <c>toss</c>, so its text starts on line 2.
/// </summary>
internal sealed class TestProgram(string text)
{
    private const string Toss = "proc toss :: () -> b : bit { new qbit q; q *= H; b = measure q }\n";

    public CoreProgram Core { get; } = Frontend.Elaborate(new("test.qpl", Toss + text));

    public LoggedFile Compile(PipelineOptions? options = null)
    {
        DecisionLog log = new();
        options ??= new PipelineOptions();
        var file = Pipeline.Compile(Core, options with { Logger = log });
        return new LoggedFile(file.Text, log.Lines);
    }

    public Verdict Verify(LoggedFile file) =>
        Verification.Of(Core, new("test.qasm", file.Text), new()).Verdict;

    private sealed class DecisionLog : ILogger
    {
        public List<string> Lines { get; } = [];

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            if (eventId.Name == "LogDecision")
                Lines.Add(formatter(state, exception));
        }
    }
}
