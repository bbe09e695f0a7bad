using Qplc.Compiler.Circuits;
using Qplc.Compiler.Optimisation.Quantum;
using Qplc.Compiler.Tests.Circuits;
using Qplc.Compiler.Tests.Synthesis;

namespace Qplc.Compiler.Tests.Optimisation.Quantum;

public class BlockResynthesisTests
{
    private readonly Random random = new(6);

    [Theory]
    [InlineData("cx 0 1; t 1; cx 0 1")]
    [InlineData("cx 0 1; cx 1 2; cx 0 1")]
    [InlineData("cx 0 1; measure 1 m; cx 0 1")]
    public void ARunThatSavesNothingOrIsInterruptedStays(string circuit) =>
        Assert.Equal(circuit, Sketch.After(circuit, BlockResynthesis.Run));

    [Fact]
    public void AConjugatedCzCancelsACx() =>
        Assert.DoesNotContain("cx", Sketch.After("cx 0 1; h 1; cz 0 1; h 1", BlockResynthesis.Run));

    [Fact]
    public void RandomRunsKeepTheirUnitaryInThreeCx()
    {
        for (var trial = 0; trial < 100; trial++)
        {
            var gates = Enumerable.Range(0, 5).SelectMany(_ => RandomLayer()).ToList();
            var unit = new OptimisationUnit([.. gates], [], IsMain: true);
            var rewritten = BlockResynthesis.Run(unit).Body.Cast<Apply>().ToList();

            Assert.InRange(rewritten.Count(gate => gate.Wires.Length == 2), 0, 3);
            ReferenceSimulator.AssertEquivalent(gates, rewritten, qubitCount: 2, random);
        }
    }

    private Apply[] RandomLayer()
    {
        StandardGate[] controlledGates = [StandardGate.CRy, StandardGate.CP];
        var control = new Wire(random.Next(2));
        var target = new Wire(1 - control.Id);
        var gate = controlledGates[random.Next(2)];
        var entangling = new Apply(gate, [random.Next(1, 6)], [control, target]);
        var rotation = new Apply(StandardGate.Rx, [random.Next(3)], [control]);
        return [entangling, rotation];
    }
}
