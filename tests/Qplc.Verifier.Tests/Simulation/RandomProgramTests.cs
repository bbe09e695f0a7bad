namespace Qplc.Verifier.Tests.Simulation;

public class RandomProgramTests
{
    /// <summary>The reference merges nothing, so a program that measures more than this allows is passed over.</summary>
    private const int MaxRuns = 500;

    private const string Declarations = "qubit[3] q; bit[3] c = \"000\"; reset q; ry(1) q;";

    /// <summary>With a header, a cell that is forgotten too soon is a fault. Without one, it changes the result.</summary>
    [Fact]
    public void ForgettingAndMergingChangeNoResult()
    {
        Random random = new(3);
        for (var compared = 0; compared < 200; )
        {
            var program = new RandomProgram(random).Make();
            var runs = program
                .From(PlainRun.Start.Rotate(0, 1).Rotate(1, 1).Rotate(2, 1))
                .Take(MaxRuns)
                .ToList();
            if (runs.Count == MaxRuns)
                continue;
            compared++;
            var expected = runs.Where(run => run.Flow == Flow.Running)
                .SelectMany(run => run.Measure(0, 0))
                .Where(run => run.Bits[0] != run.Bits[1])
                .Sum(run => run.Probability);
            var text = Qasm.Compiled(
                $"result[0] = 0; {Declarations} {program.Text} c[0] = measure q[0]; result[0] = c[0] != c[1];"
            );
            Assert.True(Math.Abs(expected - Qasm.Run(text).Chance("v = tt")) < 1e-9, text);

            var foreign = Qasm.Run(
                text.Replace("bit[1] result", "output bit[1] result"),
                Qasm.Options with
                {
                    IgnoresHeader = true,
                }
            );
            Assert.True(Math.Abs(expected - foreign.Chance("result = 1")) < 1e-9, text);
        }
    }
}
