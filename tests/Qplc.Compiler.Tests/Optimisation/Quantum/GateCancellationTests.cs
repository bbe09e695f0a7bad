using Qplc.Compiler.Circuits;
using Qplc.Compiler.Optimisation.Quantum;
using Qplc.Compiler.Tests.Synthesis;
using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Tests.Optimisation.Quantum;

public class GateCancellationTests
{
    [Fact]
    public void GatesMeetThroughThoseThatCommute() =>
        Assert.Equal(
            [S, X],
            Run([Gate(T, 0), Gate(CX, 0, 1), Gate(T, 0), Gate(X, 1), Gate(CX, 0, 1)])
                .Select(gate => gate.Gate)
        );

    [Fact]
    public void AMeasurementIsABarrier() =>
        Assert.Equal(
            2,
            Run([Gate(H, 0), new Readout(default, new NameSupply().NewFlag("m")), Gate(H, 0)]).Count
        );

    [Fact]
    public void RandomCircuitsKeepTheirUnitary()
    {
        var random = new Random(6);
        for (var round = 0; round < 1500; round++)
        {
            var kinds = random.GetItems(Enum.GetValues<StandardGate>(), 4);
            var gates = random.GetItems(kinds, 12).Select(kind => RandomGate(kind, random)).ToList();
            ReferenceGates.AssertActsAs(
                ReferenceGates.Product(gates, 3),
                [],
                [2, 1, 0],
                Run([.. gates]),
                random
            );
        }
    }

    private static Apply RandomGate(StandardGate kind, Random random)
    {
        int[] qubits = [0, 1, 2];
        random.Shuffle(qubits);
        var count =
            kind == U3 ? 3
            : kind is Rx or Ry or Rz or P or CP or CRx or CRy or CRz ? 1
            : 0;
        var gate = Gate(
            kind,
            qubits[
                ..(
                    kind >= CCX ? 3
                    : kind >= CX ? 2
                    : 1
                )
            ]
        );
        return gate with { Angles = [.. random.GetItems([0.3, -0.3, Math.PI, Math.PI / 2], count)] };
    }

    private static Apply Gate(StandardGate kind, params int[] qubits) =>
        new(kind, [], [.. qubits.Select(qubit => new Wire(qubit))]);

    private static List<Apply> Run(ImmutableArray<Operation> body) =>
        [.. GateCancellation.Run(new OptimisationUnit(body, [], IsMain: true)).Body.OfType<Apply>()];
}
