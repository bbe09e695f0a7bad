using System.Diagnostics;
using Qplc.Compiler.Circuits;

namespace Qplc.Compiler.Tests.Circuits;

/// <summary>A kind that someone adds must not pass for one that touches nothing.</summary>
public class NewOperationTests
{
    [Fact]
    public void EveryQueryRefusesAnUnknownOperation()
    {
        Barrier barrier = new();
        ImmutableArray<Operation> block = [barrier];
        Func<object>[] queries =
        [
            () => barrier.OwnWires(),
            () => barrier.AllWires(),
            () => RegisterUse.Reads(barrier),
            () => RegisterUse.Writes(barrier),
            () => barrier.WithWires(wire => wire),
            () => barrier.WithRegisters(register => register),
            () => barrier.WithBlocks(inner => inner),
            () => block.Descendants().ToList(),
            () => new Liveness<Wire>(_ => [], _ => []).Analyse(block, []),
        ];
        Assert.All(queries, query => Assert.Throws<UnreachableException>(query));
    }

    [Fact]
    public void EveryQueryRefusesAnUnknownExpression()
    {
        Parity parity = new();
        Assert.Throws<UnreachableException>(() => RegisterUse.Reads(parity));
        Assert.Throws<UnreachableException>(() => RegisterUse.Replace(parity, register => register));
        Assert.Throws<UnreachableException>(() => RegisterUse.CopiedRegister(parity));
    }

    [Fact]
    public void EveryQueryRefusesAnUnknownGate()
    {
        Apply gate = new((StandardGate)99, [], Sketch.Wires("0"));
        Assert.Throws<UnreachableException>(() => gate.Axis(gate.Wires[0]));
        Assert.Throws<UnreachableException>(() => gate.IsControlledBy(gate.Wires[0]));
        Assert.Throws<UnreachableException>(() => GateAlgebra.Uncontrolled(gate.Gate));
    }

    private sealed record Barrier : Operation;

    private sealed record Parity : Condition;
}
