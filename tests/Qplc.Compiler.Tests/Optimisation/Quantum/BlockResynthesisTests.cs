using Qplc.Compiler.Circuits;
using Qplc.Compiler.Optimisation.Quantum;
using Qplc.Compiler.Tests.Circuits;
using Qplc.Compiler.Tests.Synthesis;

namespace Qplc.Compiler.Tests.Optimisation.Quantum;

public class BlockResynthesisTests
{
    [Fact]
    public void ABlockThatSavesNothingStays() =>
        Assert.Equal("cx 0 1; t 1; cx 0 1", Sketch.After("cx 0 1; t 1; cx 0 1", BlockResynthesis.Run));

    [Fact]
    public void AConjugatedCzIsACx() =>
        Assert.DoesNotContain("cx", Sketch.After("cx 0 1; h 1; cz 0 1; h 1", BlockResynthesis.Run));

    [Fact]
    public void RandomBlocksKeepTheirUnitaryInThreeCx()
    {
        Random random = new(6);
        for (var round = 0; round < 100; round++)
        {
            var gates = Enumerable
                .Range(0, 5)
                .Select(_ => random.Next(2))
                .SelectMany(first =>
                    new Apply[]
                    {
                        new(
                            random.Next(2) == 0 ? StandardGate.CRy : StandardGate.CP,
                            [random.Next(1, 6)],
                            [new(first), new(1 - first)]
                        ),
                        new(StandardGate.Rx, [random.Next(3)], [new(first)]),
                    }
                )
                .ToList();
            var fresh = BlockResynthesis.Run(new([.. gates], [], IsMain: true)).Body.Cast<Apply>().ToList();
            Assert.InRange(fresh.Count(gate => gate.Wires.Length == 2), 0, 3);
            ReferenceGates.AssertActsAs(ReferenceGates.Product(gates, 2), [], [1, 0], fresh, random);
        }
    }
}
