using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Verifier.Comparison;
using Snapshooter.Xunit;

namespace Qplc.Compiler.Tests.Specialisation;

internal static class StrategySnapshot
{
    /// <summary>
    /// Checks the decisions in the log, verifies the circuit, and compares it with the test's
    /// snapshot. It compiles without optimisation, so that the snapshot shows the strategy's own
    /// form.
    /// </summary>
    public static void Match(string source, string[] decisions, Verdict verdict, Target? target = null)
    {
        PipelineOptions options = new()
        {
            Target = target ?? Target.OpenQasm3,
            Level = OptimisationLevel.None,
            Bound = 2,
        };
        TestProgram program = new(source);
        var file = program.Compile(options);

        Assert.Equal(decisions, file.Decisions);
        Assert.Equal(verdict, program.Verify(file));
        Snapshot.Match(file.Text);
    }
}
