using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Tests.Simulation;

/// <summary>Compares the simulator with <see cref="PlainRun"/> on generated programs.</summary>
public class RandomProgramTests
{
    /// <summary>The reference merges nothing, so a program with this many runs is skipped.</summary>
    private const int MaxRuns = 500;

    private const string Prologue = "result[0] = 0; qubit[3] q; bit[3] c = \"000\"; reset q; ry(1) q;";
    private const string Epilogue = "c[0] = measure q[0]; result[0] = c[0] != c[1];";

    private static readonly PlainRun AfterPrologue = PlainRun.Start.Ry(0, 1).Ry(1, 1).Ry(2, 1);

    [Fact]
    public void ForgettingAndMergingChangeNoResult()
    {
        var random = new Random(3);
        var compared = 0;
        while (compared < 200)
        {
            var program = new RandomProgram(random).Make();
            var runs = program.From(AfterPrologue).Take(MaxRuns).ToList();
            if (runs.Count == MaxRuns)
                continue;

            AssertChanceOfTrue(ChanceAfterEpilogue(runs), $"{Prologue} {program.Text} {Epilogue}");
            compared++;
        }
    }

    private static double ChanceAfterEpilogue(List<PlainRun> runs) =>
        runs.Where(run => run.Flow == Flow.Running)
            .SelectMany(run => run.Measure(0, 0))
            .Where(run => run.Bits[0] != run.Bits[1])
            .Sum(run => run.Probability);

    /// <summary>
    /// With a header, a cell that is forgotten too soon is a fault. Without one, it changes the
    /// result. So both ways are run, with and without looking ahead.
    /// </summary>
    private static void AssertChanceOfTrue(double expected, string statements)
    {
        var text = Qasm.Compiled(statements);
        var foreignText = text.Replace("bit[1] result", "output bit[1] result");
        foreach (var lookahead in (LookaheadUse[])[LookaheadUse.Never, LookaheadUse.AtOnce])
        {
            var options = Qasm.Options with { Lookahead = lookahead };
            AssertChance(expected, "v = tt", text, options);
            AssertChance(expected, "result = 1", foreignText, options with { IgnoresHeader = true });
        }
    }

    private static void AssertChance(double expected, string result, string text, SimulationOptions options)
    {
        var simulator = Qasm.Read(text, options);
        var chance = simulator.Run(asChannel: false).Chance(result);
        Assert.True(Math.Abs(expected - chance) < 1e-9, text);
        Assert.False(simulator.HasRestarted, text);
    }
}
