using Qplc.Compiler.Synthesis;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>
/// Multiplies out each run of gates on one pair of wires and synthesises the product afresh. The
/// result is kept if it takes fewer <c>cx</c> and no more two-qubit gates.
/// </summary>
/// <remarks><code>
/// cx a, b; h b; cz a, b; t b; cx b, a; ry(1) a; cx a, b   =>   at most 3 cx
/// </code></remarks>
internal sealed class BlockResynthesis
{
    /// <summary>The Cartan decomposition rounds about as much as a product of this many gates.</summary>
    private const int RoundingOfSynthesis = 20;

    /// <summary>Circuits repeat their runs, and a decomposition is far slower than a lookup.</summary>
    private readonly Dictionary<string, ImmutableArray<Apply>?> cache = [];

    public static OptimisationUnit Run(OptimisationUnit unit)
    {
        var pass = new BlockResynthesis();
        return unit with { Body = pass.RewriteBlock(unit.Body) };
    }

    private Block RewriteBlock(Block block)
    {
        Dictionary<int, Block> replacements = [];
        foreach (var run in TwoQubitRun.FindAll(block))
        {
            if (Resynthesise(run, block) is not { } gates)
                continue;
            foreach (var index in run.Indices)
                replacements[index] = [];
            replacements[run.FirstIndex] = gates;
        }

        var output = ImmutableArray.CreateBuilder<Operation>(block.Length);
        for (var index = 0; index < block.Length; index++)
        {
            if (replacements.TryGetValue(index, out var replacement))
                output.AddRange(replacement);
            else
                output.Add(block[index].WithBlocks(RewriteBlock));
        }

        return output.DrainToImmutable();
    }

    /// <summary>The gates that replace a run, or null if they would save nothing.</summary>
    private Block? Resynthesise(TwoQubitRun run, Block block)
    {
        // The run's wires become 0 and 1, so that equal runs on other wires share a cache entry.
        Wire ToLocal(Wire wire) => new(run.Wires.IndexOf(wire));
        Wire FromLocal(Wire wire) => run.Wires[wire.Id];

        var gates = run.Indices.Select(index => (Apply)block[index].WithWires(ToLocal));
        if (FindCheaperGatesCached([.. gates]) is not { } cheaper)
            return null;

        var span = block[run.FirstIndex].Span;
        return ImmutableArray.CreateRange(cheaper, gate => gate.WithWires(FromLocal) with { Span = span });
    }

    private ImmutableArray<Apply>? FindCheaperGatesCached(List<Apply> gates)
    {
        var key = string.Join(' ', gates.Select(CacheKey));
        if (!cache.TryGetValue(key, out var cheaper))
        {
            cheaper = FindCheaperGates(gates);
            cache[key] = cheaper;
        }

        return cheaper;
    }

    private static string CacheKey(Apply gate) =>
        $"{gate.Gate}{gate.Wires[0].Id}:{string.Join(',', gate.Angles)}";

    private static ImmutableArray<Apply>? FindCheaperGates(List<Apply> gates)
    {
        if (gates.Exists(Precision.HasTinyAngle))
            return null;

        var product = Unitaries.Compose(gates.Select(MatrixOnPair));
        var sequence = new GateSequence();
        sequence.AddTwoQubit(product, [0, 1]);
        var synthesised = sequence.Finish();

        var cost = synthesised.Sum(CxCost);
        var twoQubitGatesBefore = gates.Count(gate => gate.Wires.Length == 2);
        if (cost >= gates.Sum(CxCost) || cost > twoQubitGatesBefore)
            return null;

        // The gates may nearly cancel, and what they leave is not rounding.
        var written = Unitaries.Compose(synthesised.Select(MatrixOnPair).Prepend(Unitaries.Identity(4)));
        if (!Precision.AgreeUpToPhase(product, written, gates.Count + RoundingOfSynthesis))
            return null;
        return synthesised;
    }

    /// <summary>How many <c>cx</c> a device needs for a gate on one or two qubits.</summary>
    private static int CxCost(Apply gate)
    {
        if (gate.Wires.Length == 1)
            return 0;

        return gate.Gate switch
        {
            StandardGate.CX or StandardGate.CY or StandardGate.CZ or StandardGate.CH => 1,
            StandardGate.CP or StandardGate.CRx or StandardGate.CRy or StandardGate.CRz => 2,
            StandardGate.Swap => 3,
            _ => throw Unexpected.Kind(gate.Gate),
        };
    }

    /// <summary>The 4 × 4 matrix of a gate on wire 0, on wire 1, or on both in either order.</summary>
    private static Unitary MatrixOnPair(Apply gate)
    {
        var matrix = StandardMatrices.Of(gate.Gate, gate.Angles);
        var identity = Unitaries.Identity(2);
        return gate.Wires switch
        {
            [{ Id: 0 }] => matrix.KroneckerProduct(identity),
            [{ Id: 1 }] => identity.KroneckerProduct(matrix),
            [{ Id: 0 }, { Id: 1 }] => matrix,
            [{ Id: 1 }, { Id: 0 }] => StandardMatrices.Swap * matrix * StandardMatrices.Swap,
            _ => throw new UnreachableException(),
        };
    }
}
