using Qplc.Compiler.Circuits;
using Qplc.Compiler.Optimisation.Quantum;
using Qplc.Compiler.Tests.Circuits;
using Qplc.Compiler.Tests.Synthesis;

namespace Qplc.Compiler.Tests.Optimisation.Quantum;

public class GateCancellationTests
{
    private const int QubitCount = 3;

    /// <summary>Few, so that rotations often cancel or add up to a named gate.</summary>
    private static readonly double[] Angles = [0.3, -0.3, Math.PI, Math.PI / 2];

    private readonly Random random = new(6);

    [Theory]
    [InlineData("t 0; cx 0 1; t 0; x 1; cx 0 1", "s 0; x 1")]
    [InlineData("cz 0 1; cz 1 0", "")]
    [InlineData("if c { sx 0; sx 0 }", "if c { x 0 }")]
    public void GatesMeetThroughThoseThatCommute(string before, string after) =>
        Assert.Equal(after, Sketch.After(before, GateCancellation.Run));

    [Theory]
    [InlineData("h 0; measure 0 m; h 0")]
    [InlineData("x 0; cx 0 1; x 0")]
    [InlineData("cx 0 1; cx 1 0")]
    public void GatesThatCannotMeetOrDoNotCancelStay(string circuit) =>
        Assert.Equal(circuit, Sketch.After(circuit, GateCancellation.Run));

    [Fact]
    public void RandomCircuitsKeepTheirUnitary()
    {
        for (var trial = 0; trial < 1500; trial++)
        {
            var kinds = random.GetItems(Enum.GetValues<StandardGate>(), 4);
            var gates = random.GetItems(kinds, 12).Select(RandomGate).ToList();
            var unit = new OptimisationUnit([.. gates], [], IsMain: true);
            var rewritten = GateCancellation.Run(unit).Body.Cast<Apply>();
            ReferenceSimulator.AssertEquivalent(gates, rewritten, QubitCount, random);
        }
    }

    private Apply RandomGate(StandardGate kind)
    {
        Wire[] wires = [new(0), new(1), new(2)];
        random.Shuffle(wires);
        var angles = random.GetItems(Angles, kind.AngleCount());
        return new Apply(kind, [.. angles], [.. wires.Take(kind.QubitCount())]);
    }
}
