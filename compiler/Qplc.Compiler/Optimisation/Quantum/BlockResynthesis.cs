using Qplc.Compiler.Synthesis;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>Synthesises each run of gates on one pair of wires afresh, where that saves <c>cx</c> and adds no two-qubit gate.</summary>
/// <remarks><code>cx a, b; h b; cz a, b; t b; cx b, a; ry(1) a; cx a, b   =>   at most 3 cx</code></remarks>
internal sealed class BlockResynthesis
{
    /// <summary>Circuits repeat their blocks, and a decomposition takes far longer than looking one up.</summary>
    private readonly Dictionary<string, ImmutableArray<Apply>?> tried = [];

    public static OptimisationUnit Run(OptimisationUnit unit) =>
        unit with
        {
            Body = new BlockResynthesis().Walk(unit.Body),
        };

    private static int CxCost(Apply gate) =>
        gate switch
        {
            { Wires.Length: 1 } => 0,
            { Gate: StandardGate.CX or StandardGate.CY or StandardGate.CZ or StandardGate.CH } => 1,
            _ => gate.Gate == StandardGate.Swap ? 3 : 2,
        };

    private static Unitary MatrixOn(Apply gate)
    {
        var (matrix, identity) = (StandardMatrices.Of(gate.Gate, gate.Angles), Unitaries.Identity(2));
        return (gate.Wires.Length, gate.Wires[0].Id) switch
        {
            (1, 0) => matrix.KroneckerProduct(identity),
            (1, _) => identity.KroneckerProduct(matrix),
            (_, 0) => matrix,
            _ => StandardMatrices.Swap * matrix * StandardMatrices.Swap,
        };
    }

    /// <summary>Null when nothing is saved.</summary>
    private static ImmutableArray<Apply>? Synthesise(List<Apply> gates)
    {
        GateSequence sequence = new();
        sequence.AddTwoQubit(gates.Select(MatrixOn).Aggregate((before, next) => next * before), [0, 1]);
        var fresh = sequence.Finish();
        var cost = fresh.Sum(CxCost);
        return cost < gates.Sum(CxCost) && cost <= gates.Count(gate => gate.Wires.Length == 2) ? fresh : null;
    }

    private Block Walk(Block block)
    {
        // A run starts at a gate on two wires, and ends when either of them meets anything else.
        Dictionary<Wire, Stretch> open = [];
        List<Stretch> runs = [];
        foreach (var (i, operation) in block.Index())
        {
            var wires = operation is Apply || open.Count > 0 ? operation.AllWires() : [];
            if (
                operation is Apply
                && wires.Length <= 2
                && open.GetValueOrDefault(wires[0]) is { } run
                && open.GetValueOrDefault(wires[^1]) == run
            )
            {
                (run.Later ??= []).Add(i);
                runs.AddRange(wires.Length == 2 && ++run.Entangling == 2 ? [run] : []);
                continue;
            }

            foreach (var wire in wires)
            {
                if (open.Remove(wire, out var ended))
                    open.Remove(ended.Wires[0] == wire ? ended.Wires[1] : ended.Wires[0]);
            }

            if (operation is Apply && wires.Length == 2)
                open[wires[0]] = open[wires[1]] = new(i, wires);
        }

        Dictionary<int, IEnumerable<Operation>> replaced = [];
        runs.ForEach(run => Replace(run, block, replaced));
        return replaced.Count == 0
            ? ImmutableArray.CreateRange(block, operation => operation.WithBlocks(Walk))
            :
            [
                .. block.SelectMany(
                    (operation, i) => replaced.GetValueOrDefault(i) ?? [operation.WithBlocks(Walk)]
                ),
            ];
    }

    private void Replace(Stretch run, Block block, Dictionary<int, IEnumerable<Operation>> replaced)
    {
        var gates = run.Later!.Prepend(run.First)
            .Select(i => (Apply)block[i].WithWires(wire => new(run.Wires.IndexOf(wire))))
            .ToList();
        var key = string.Join(
            ' ',
            gates.Select(gate => $"{gate.Gate}{gate.Wires[0].Id}:{string.Join(',', gate.Angles)}")
        );
        if ((tried.TryGetValue(key, out var known) ? known : tried[key] = Synthesise(gates)) is not { } fresh)
            return;
        run.Later!.ForEach(i => replaced[i] = []);
        replaced[run.First] = fresh.Select(gate =>
            gate.WithWires(wire => run.Wires[wire.Id]) with
            {
                Span = gates[0].Span,
            }
        );
    }

    private sealed class Stretch(int first, ImmutableArray<Wire> wires)
    {
        public int First { get; } = first;

        public ImmutableArray<Wire> Wires { get; } = wires;

        public List<int>? Later { get; set; }

        public int Entangling { get; set; } = 1;
    }
}
