using Qplc.Compiler.Circuits;
using Qplc.Language.Support;

namespace Qplc.Compiler.Allocation;

/// <summary>A circuit whose wires' ids are the qubits of one register. An <see cref="Allocate"/> in it is a reset.</summary>
internal sealed record PlacedCircuit(Circuit Circuit, int Width, IReadOnlyDictionary<Wire, int> Outputs);

/// <summary>
/// Gives each wire a qubit, and reuses those that are free. The second arm of a branch, and a loop's body, aim for the qubits that
/// they must end on, so that only a real permutation costs a swap.
/// <code>
/// allocate w1; measure w1; release w1; allocate w2; h w2    ⇒    reset q0; measure q0; reset q0; h q0
/// </code>
/// </summary>
internal sealed class Allocator
{
    private readonly Dictionary<Wire, int> wishes = [];
    private int width;

    public static PlacedCircuit Run(Circuit circuit)
    {
        Allocator allocator = new() { width = circuit.Inputs.Length };
        Placement start = new();
        foreach (var (qubit, wire) in circuit.Inputs.Index())
            start.Put(wire, qubit);
        List<Operation> body = [];
        var end = allocator.Place(circuit.Body, start, body);

        // When no run gets to the end, the outputs are never read.
        return new(circuit with { Body = [.. body] }, allocator.width, end?.Qubits ?? circuit.Outputs.ToDictionary(wire => wire, _ => 0));
    }

    /// <summary>The placement after the block, or null when no run gets there.</summary>
    private Placement? Place(ImmutableArray<Operation> block, Placement start, List<Operation> placed)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Place(block, start, placed));

        var at = start;
        foreach (var operation in block)
        {
            at = operation switch
            {
                Branch branch => PlaceBranch(branch, at, placed),
                Loop loop => PlaceLoop(loop, at, placed),
                _ => PlaceStep(operation, at, placed),
            };
            if (at is null)
                break;
        }

        return at;
    }

    private Placement? PlaceStep(Operation operation, Placement at, List<Operation> placed)
    {
        switch (operation)
        {
            case Allocate allocate:
                foreach (var wire in allocate.Wires)
                {
                    var qubit = wishes.TryGetValue(wire, out var wish) && at.OccupantOf(wish) is null ? wish : at.LowestFree();
                    at.Put(wire, qubit);
                    width = Math.Max(width, qubit + 1);
                    if (!at.Clean.Remove(qubit))
                        placed.Add(allocate with { Wires = [new(qubit)] });
                }

                break;
            case Release release:
                var freed = release.Wires.Select(at.Remove).ToList();
                at.Clean.UnionWith(release.AreClean ? freed : []);
                break;
            case Rename rename:
                foreach (var (wire, qubit) in rename.Pairs.Select(pair => (pair.To, at.Remove(pair.From))).ToList())
                    at.Put(wire, qubit);
                break;
            case Apply gate:
                placed.Add(gate with { Wires = [.. gate.Wires.Select(wire => new Wire(at.Qubits[wire]))] });
                break;
            case Readout readout:
                placed.Add(readout with { Wire = new(at.Qubits[readout.Wire]) });
                break;
            default:
                placed.Add(operation);
                break;
        }

        return operation is Stop ? null : at;
    }

    private Placement? PlaceBranch(Branch branch, Placement at, List<Operation> placed)
    {
        List<Operation> then = [],
            otherwise = [];
        var first = Place(branch.Then, at.Clone(), then);
        var second = first is null ? Place(branch.Else, at, otherwise) : PlaceTowards(first, branch.Else, at, otherwise);
        if (second is not null)
            first?.Clean.IntersectWith(second.Clean);
        if (then.Count + otherwise.Count > 0)
            placed.Add(branch with { Then = [.. then], Else = [.. otherwise] });
        return first ?? second;
    }

    private Placement? PlaceLoop(Loop loop, Placement at, List<Operation> placed)
    {
        // An earlier round may have used any free qubit.
        at.Clean.Clear();
        List<Operation> body = [];
        PlaceTowards(at, loop.Body, at.Clone(), body);
        placed.Add(loop with { Body = [.. body] });
        return loop.Condition == Condition.True ? null : at;
    }

    private Placement? PlaceTowards(Placement goal, ImmutableArray<Operation> block, Placement start, List<Operation> placed)
    {
        foreach (var (wire, qubit) in goal.Qubits)
            wishes[wire] = qubit;
        WishBackwards(block);
        if (Place(block, start, placed) is not { } at)
            return null;

        foreach (var (wire, qubit) in goal.Qubits.Where(home => at.Qubits[home.Key] != home.Value))
        {
            var from = at.Remove(wire);
            if (at.OccupantOf(qubit) is { } other)
            {
                at.Remove(other);
                at.Put(other, from);
            }
            else
            {
                // A qubit that was never reset is undefined, even as one side of a swap.
                if (!at.Clean.Remove(qubit))
                    placed.Add(new Allocate([new(qubit)]));
                at.Clean.Add(from);
            }

            at.Put(wire, qubit);
            placed.Add(new Apply(StandardGate.Swap, [], [new(qubit), new(from)]));
        }

        return at;
    }

    private void WishBackwards(ImmutableArray<Operation> block)
    {
        foreach (var operation in block.Reverse())
        {
            if (operation is Branch branch && !DeepStack.IsLow)
                WishBackwards([.. branch.Else, .. branch.Then]);
            if (operation is not Rename rename)
                continue;
            foreach (
                var (wire, qubit) in rename
                    .Pairs.Where(pair => wishes.ContainsKey(pair.To))
                    .Select(pair => (pair.From, wishes[pair.To]))
                    .ToList()
            )
                wishes[wire] = qubit;
        }
    }
}
