using Qplc.Compiler.Circuits;
using Qplc.Compiler.Costs;
using Qplc.Compiler.Tests.Circuits;
using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Tests.Costs;

public class CostTests
{
    private const int Width = 3;

    private static readonly NameSupply Names = new();
    private static readonly Register A = Names.NewFlag("a");
    private static readonly Register B = Names.NewFlag("b");

    [Fact]
    public void MeasurementsAndResetsAreNotGates()
    {
        var reset = new Allocate([new Wire(0)]);
        Operation[] bellPair = [Gate(H, 0), Gate(CX, 0, 1)];
        var cost = CostOf([reset, .. bellPair, Measure(1, A)]);

        Cost expected = new()
        {
            Qubits = Width,
            Bits = 1,
            Gates = 2,
            MultiQubitGates = 1,
            TwoQubitGates = 1,
            Measurements = 1,
            Resets = 1,
            Depth = 3,
        };
        Assert.Equal(expected, cost);
    }

    /// <summary>The figures are those of the textbook decompositions.</summary>
    [Theory]
    [InlineData("CCX", null, 6, 7, 0)]
    [InlineData("CSwap", null, 8, 7, 0)]
    [InlineData("Swap", null, 3, 0, 0)]
    [InlineData("CH", null, 1, 2, 0)]
    [InlineData("Tdg", null, 0, 1, 0)]
    [InlineData("CP", 1.0, 1, 0, 0)]
    [InlineData("CP", 0.5, 2, 3, 0)]
    [InlineData("CP", 0.25, 2, 0, 3)]
    [InlineData("CRz", 0.5, 2, 2, 0)]
    [InlineData("Rx", -0.75, 0, 1, 0)]
    [InlineData("Rz", 0.5, 0, 0, 0)]
    [InlineData("Rz", 1e-20, 0, 0, 1)]
    public void GatesAreCountedAfterDecomposition(
        string name,
        double? halfTurns,
        int cnots,
        int tGates,
        int rotations
    )
    {
        var kind = Enum.Parse<StandardGate>(name);
        var gate = Gate(kind, [.. Enumerable.Range(0, kind.QubitCount())]);
        if (halfTurns is { } multiple)
            gate = gate with { Angles = [multiple * Math.PI] };

        var cost = CostOf([gate]);
        Assert.Equal((cnots, tGates, rotations), (cost.TwoQubitGates, cost.TGates, cost.Rotations));
    }

    [Fact]
    public void GatesOnDifferentQubitsRunTogether() =>
        Assert.Equal(1, CostOf([Gate(H, 0), Gate(H, 1)]).Depth);

    [Fact]
    public void AConditionWaitsForItsMeasurementThroughACopy()
    {
        var copy = new Assign(B, A.IsSet);
        var correction = If(B, Gate(X, 1));
        var cost = CostOf([Gate(H, 0), Measure(0, A), copy, correction]);
        Assert.Equal(3, cost.Depth);
    }

    [Fact]
    public void EachArmAndEachLoopBodyCountsOnce()
    {
        var branch = new Branch(A.IsSet, [Gate(X, 0)], [Gate(Y, 0)]);
        var loop = new Loop(A.IsSet, [Gate(H, 0), Measure(0, A)]);

        var cost = CostOf([branch, loop]);
        Assert.Equal(3, cost.Gates);
        Assert.Equal(1, cost.Measurements);
    }

    [Fact]
    public void ABitIsBroadcastOnceForEachTimeThatItIsMeasured()
    {
        var onA = If(A, Gate(X, 1));
        var onB = If(B, Gate(X, 1));
        Assert.Equal(1, CostOf([onA, Measure(0, B), onA]).Broadcasts);
        Assert.Equal(2, CostOf([onA, Measure(0, A), onA]).Broadcasts);
        Assert.Equal(2, CostOf([onA, onB, onA]).Broadcasts);
    }

    [Fact]
    public void TheNewBitsOfOneConditionShareABroadcast()
    {
        var onBoth = new Branch(A.IsSet ^ B.IsSet, [Gate(X, 1)], []);
        var cost = CostOf([onBoth, Measure(0, B), onBoth, onBoth]);
        Assert.Equal((2, 3), (cost.Broadcasts, cost.BroadcastBits));
    }

    [Fact]
    public void AFlagThatIsABitOfTheResultCountsOnce()
    {
        var threeBitCounter = Names.NewCounter("n", max: 5);
        var count = new Assign(threeBitCounter, new Number(null, 5));
        Assert.Equal(4, CostOf([count, Measure(0, A)], A.IsSet).Bits);
        Assert.Equal(5, CostOf([count, Measure(0, A)], !A.IsSet).Bits);
    }

    [Fact]
    public void AGateAtAnIndexCountsOnceAndHoldsEveryCandidate()
    {
        var cost = CostOf([.. new Sketch().Block("at 1 2 #n cx 0 9; h 2")]);
        Assert.Equal(1, cost.TwoQubitGates);
        Assert.Equal(2, cost.Depth);
    }

    [Fact]
    public void EachCallCountsItsRoutine()
    {
        var cost = CostOf([NestedCalls(levels: 10)]);
        Assert.Equal(1024, cost.Gates);
        Assert.Equal(1024, cost.Depth);
    }

    [Fact]
    public void ACallHoldsOnlyTheQubitsThatItIsUsing()
    {
        ImmutableArray<Wire> wires = [new(0), new(1)];
        var routine = new Routine("f", wires, [], [Gate(H, 0)], wires, []);
        var call = new Invoke(routine, wires, [], [], []);
        Assert.Equal(2, CostOf([Gate(H, 1), call, Gate(H, 1)]).Depth);
    }

    [Fact]
    public void AnAstronomicalCountDoesNotWrapAround()
    {
        var cost = CostOf([NestedCalls(levels: 100)]);
        Assert.InRange(cost.Gates, 1L << 60, long.MaxValue);
        Assert.InRange(cost.Depth, 1L << 60, long.MaxValue);
    }

    /// <summary>Routines that each call the next twice, so that one gate runs 2^levels times.</summary>
    private static Operation NestedCalls(int levels)
    {
        ImmutableArray<Wire> wires = [new Wire(0)];
        Operation operation = Gate(H, 0);
        for (var level = 0; level < levels; level++)
        {
            var routine = new Routine("twice", wires, [], [operation, operation], wires, []);
            operation = new Invoke(routine, wires, [], wires, []);
        }

        return operation;
    }

    private static Apply Gate(StandardGate gate, params int[] qubits) =>
        new(gate, [], [.. qubits.Select(qubit => new Wire(qubit))]);

    private static Readout Measure(int qubit, Register flag) => new(new Wire(qubit), flag);

    private static Branch If(Register flag, Apply gate) => new(flag.IsSet, [gate], []);

    private static Cost CostOf(ImmutableArray<Operation> body, params ImmutableArray<Condition> result)
    {
        var circuit = new Circuit([], body, [], result, null);
        return Cost.Of(new PlacedCircuit(circuit, Width, new Dictionary<Wire, int>()));
    }
}
