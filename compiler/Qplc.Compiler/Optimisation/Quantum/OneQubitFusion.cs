using Qplc.Compiler.Synthesis;

namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>Replaces each run of one-qubit gates on a wire by their product.</summary>
/// <remarks><code>h a; x b; z a; h a   =>   x a; x b</code></remarks>
internal static class OneQubitFusion
{
    public static OptimisationUnit Run(OptimisationUnit unit) => unit with { Body = Fuse(unit.Body) };

    /// <summary>Fuses the runs in a block, and in the blocks inside it.</summary>
    public static Block Fuse(Block block)
    {
        var output = new Operation?[block.Length];
        for (var index = 0; index < block.Length; index++)
            output[index] = block[index].WithBlocks(Fuse);

        foreach (var run in FindRuns(block))
        {
            foreach (var index in run)
                output[index] = null;
            output[run[0]] = Multiply(run.ConvertAll(index => (Apply)block[index]));
        }

        return [.. output.OfType<Operation>()];
    }

    /// <summary>The indices of the gates in each run of two or more.</summary>
    private static List<List<int>> FindRuns(Block block)
    {
        List<List<int>> found = [];
        Dictionary<Wire, List<int>> open = [];
        for (var index = 0; index < block.Length; index++)
        {
            if (block[index] is not Apply { Wires: [var wire], HasFixedMatrix: true })
            {
                EndRuns(open, block[index]);
            }
            else if (open.TryGetValue(wire, out var run))
            {
                run.Add(index);
                if (run.Count == 2)
                    found.Add(run);
            }
            else
            {
                open[wire] = [index];
            }
        }

        return found;
    }

    private static void EndRuns(Dictionary<Wire, List<int>> open, Operation operation)
    {
        if (open.Count == 0)
            return;
        foreach (var wire in operation.AllWires())
            open.Remove(wire);
    }

    /// <summary>Returns null if the product is the identity.</summary>
    private static Apply? Multiply(List<Apply> gates)
    {
        var first = gates[0];
        var matrices = gates.Select(gate => StandardMatrices.Of(gate.Gate, gate.Angles));
        if (OneQubitSynthesis.ToGate(Unitaries.Compose(matrices), first.Wires[0]) is not { } product)
            return null;
        return product with { Span = first.Span };
    }
}
