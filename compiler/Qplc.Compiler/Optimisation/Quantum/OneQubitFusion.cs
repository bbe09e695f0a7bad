using Qplc.Compiler.Synthesis;

namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>Makes one gate of each run of gates that act on one wire alone.</summary>
/// <remarks><code>h a; x b; z a; h a   =>   x a; x b</code></remarks>
internal static class OneQubitFusion
{
    public static OptimisationUnit Run(OptimisationUnit unit) => unit with { Body = Walk(unit.Body) };

    public static Block Walk(Block block)
    {
        var output = new Operation?[block.Length];
        Dictionary<Wire, List<int>> open = [];
        List<List<int>> runs = [];
        foreach (var (i, operation) in block.Index())
        {
            output[i] = operation.WithBlocks(Walk);
            if (operation is not Apply { Wires: [var only] })
            {
                foreach (var wire in open.Count == 0 ? ImmutableArray<Wire>.Empty : operation.AllWires())
                    open.Remove(wire);
            }
            else if (!open.TryGetValue(only, out var run))
            {
                open[only] = [i];
            }
            else
            {
                run.Add(i);
                if (run.Count == 2)
                    runs.Add(run);
            }
        }

        foreach (var run in runs)
        {
            var gates = run.ConvertAll(i => (Apply)block[i]);
            var product = gates
                .Select(gate => StandardMatrices.Of(gate.Gate, gate.Angles))
                .Aggregate((before, next) => next * before);
            run.ForEach(i => output[i] = null);
            output[run[0]] = OneQubit.Gate(product, gates[0].Wires[0]) is { } fused
                ? fused with
                {
                    Span = gates[0].Span,
                }
                : null;
        }

        return [.. output.OfType<Operation>()];
    }
}
