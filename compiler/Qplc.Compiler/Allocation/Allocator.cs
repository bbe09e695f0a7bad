namespace Qplc.Compiler.Allocation;

/// <summary>
/// Gives each wire a qubit, and reuses those that are free. Each arm of a branch, and a loop's body, aim for the qubits that
/// they must end on, so that only a real permutation costs a swap.
/// <code>
/// allocate w1; measure w1; release w1; allocate w2; h w2    ⇒    reset q0; measure q0; reset q0; h q0
/// </code>
/// </summary>
internal sealed class Allocator(NameSupply names)
{
    private readonly Dictionary<Wire, int> wishes = [];
    private int width;

    public static PlacedCircuit Run(Circuit circuit, NameSupply names)
    {
        // A placed routine's inputs are all its qubits, and its outputs are the ones among them that it leaves live.
        var linked = circuit.Body.WithRoutines(routine =>
        {
            var (body, width, end) = new Allocator(names).PlaceAll(routine.Inputs, routine.Body);
            ImmutableArray<Wire> outputs =
            [
                .. routine.Outputs.Select((wire, i) => new Wire(end?.Qubits[wire] ?? i)),
            ];
            var qubits = Enumerable
                .Range(0, Math.Max(width, outputs.Length))
                .Select(qubit => new Wire(qubit));
            return new(routine.Hint, [.. qubits], routine.Parameters, body, outputs, routine.Results);
        });
        var main = new Allocator(names).PlaceAll(circuit.Inputs, linked);

        // When no run gets to the end, the outputs are never read.
        var places = main.End?.Qubits
            ?? circuit.Outputs.Index().ToDictionary(output => output.Item, output => output.Index);
        return new(circuit with { Body = main.Body }, Math.Max(main.Width, places.Count), places);
    }

    private static bool MovesWires(Block block) =>
        block.Descendants().Any(operation => operation is Allocate or Release or Rename or Invoke or Stop);

    private (Block Body, int Width, Placement? End) PlaceAll(ImmutableArray<Wire> inputs, Block block)
    {
        Placement start = new();
        foreach (var (qubit, wire) in inputs.Index())
            start.Put(wire, qubit);
        width = inputs.Length;
        List<Operation> body = new(block.Length);
        var end = Place(block, start, body);
        return ([.. body], width, end);
    }

    /// <summary>The placement after the block, or null when no run gets there.</summary>
    private Placement? Place(Block block, Placement start, List<Operation> placed)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Place(block, start, placed));
        var at = start;
        Func<Wire, Wire> qubitOf = wire => new(at!.Qubits[wire]);
        foreach (var operation in block)
        {
            if (operation is Apply or Readout or SwapAt or Assign)
            {
                placed.Add(operation.WithWires(qubitOf));
                continue;
            }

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
                foreach (
                    var wire in allocate.Wires.Length == 1 ? allocate.Wires : GrantedFirst(allocate.Wires, at)
                )
                {
                    if (Occupy(wire, at) is var qubit && !at.Clean.Remove(qubit))
                        placed.Add(
                            allocate.Wires.Length == 1 && qubit == wire.Id
                                ? allocate
                                : allocate with
                                {
                                    Wires = [new(qubit)],
                                }
                        );
                }

                break;
            case Release release:
                foreach (var wire in release.Wires)
                {
                    if (at.Remove(wire) is var qubit && release.AreClean)
                        at.Clean.Add(qubit);
                }

                break;
            case Rename rename:
                at.Rename(rename.Pairs);
                break;
            case Invoke call:
                placed.Add(PlaceCall(call, at));
                break;
            default:
                placed.Add(operation);
                break;
        }

        return operation is Stop ? null : at;
    }

    private bool IsGranted(Wire wire, Placement at) =>
        wishes.TryGetValue(wire, out var wish) && at.OccupantOf(wish) is null;

    /// <summary>So that a wire with no wish does not take another's qubit.</summary>
    private ImmutableArray<Wire> GrantedFirst(IEnumerable<Wire> wires, Placement at) =>
        [.. wires.OrderBy(wire => !IsGranted(wire, at))];

    private int Occupy(Wire wire, Placement at)
    {
        var qubit = IsGranted(wire, at) ? wishes[wire] : at.LowestFree();
        at.Put(wire, qubit);
        width = Math.Max(width, qubit + 1);
        return qubit;
    }

    private Invoke PlaceCall(Invoke call, Placement at)
    {
        Wire[] wires =
        [
            .. call.Inputs,
            .. call.Routine.Inputs.Skip(call.Inputs.Length).Select(_ => names.NewWire()),
        ];
        foreach (
            var (output, position) in call
                .Outputs.Zip(call.Routine.Outputs)
                .Where(each => wishes.ContainsKey(each.First))
        )
            wishes[wires[position.Id]] = wishes[output];
        foreach (var scratch in GrantedFirst(wires.Skip(call.Inputs.Length), at))
            at.Clean.Remove(Occupy(scratch, at));
        int[] qubits = [.. wires.Select(at.Remove)];
        foreach (var (output, position) in call.Outputs.Zip(call.Routine.Outputs))
            at.Put(output, qubits[position.Id]);
        return call with { Inputs = [.. qubits.Select(qubit => new Wire(qubit))], Outputs = [] };
    }

    private Placement? PlaceBranch(Branch branch, Placement at, List<Operation> placed)
    {
        List<Operation> then = [],
            otherwise = [];
        Placement? first,
            second;
        if (!MovesWires(branch.Else) && !MovesWires(branch.Then))
        {
            (first, second) = (Place(branch.Then, at, then), Place(branch.Else, at, otherwise));
        }
        else
        {
            WishToStay(branch.Else, at);
            WishBackwards(branch.Then);
            first = Place(branch.Then, at.Clone(), then);
            second = first is null
                ? Place(branch.Else, at, otherwise)
                : PlaceTowards(first, branch.Else, at, otherwise);
            if (second is not null)
                first?.Clean.IntersectWith(second.Clean);
        }

        if (then.Count + otherwise.Count > 0)
            placed.Add(branch with { Then = [.. then], Else = [.. otherwise] });
        return first ?? second;
    }

    private Placement? PlaceLoop(Loop loop, Placement at, List<Operation> placed)
    {
        // An earlier round may have used any free qubit.
        var start = at.Clone();
        start.Clean.Clear();
        List<Operation> body = [];
        PlaceTowards(at, loop.Body, start, body);
        loop = loop with { Body = [.. body] };
        at.Clean.ExceptWith(loop.AllWires().Select(wire => wire.Id));
        placed.Add(loop);
        if (loop.Condition != Condition.True)
            return at;
        placed.Add(new Stop(StopReason.Unreachable));
        return null;
    }

    private Placement? PlaceTowards(Placement goal, Block block, Placement start, List<Operation> placed)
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

    /// <summary>What a block leaves where it is, under whatever name, should end there in the other arm too.</summary>
    private void WishToStay(Block block, Placement at)
    {
        if (block is [.., Stop])
            return;
        Dictionary<Wire, int> staying = new(at.Qubits);
        foreach (var operation in block)
        {
            var pairs = operation is Rename rename
                ? rename.Pairs.Where(pair => staying.ContainsKey(pair.From))
                : [];
            var moved = pairs.Select(pair => (pair.To, staying[pair.From])).ToList();
            foreach (var wire in operation is Release or Rename or Invoke ? operation.OwnWires() : [])
                staying.Remove(wire);
            moved.ForEach(move => staying[move.To] = move.Item2);
        }

        foreach (var (wire, qubit) in staying)
            wishes[wire] = qubit;
    }

    private void WishBackwards(Block block)
    {
        foreach (var operation in block.Reverse())
        {
            if (operation is Branch branch && !DeepStack.IsLow)
                WishBackwards([.. branch.Else, .. branch.Then]);
            var pairs = operation switch
            {
                Rename rename => rename.Pairs,
                Invoke call => call
                    .Outputs.Zip(call.Routine.Outputs)
                    .Where(each => each.Second.Id < call.Inputs.Length)
                    .Select(each => (From: call.Inputs[each.Second.Id], To: each.First)),
                _ => null,
            };
            foreach (
                var (wire, qubit) in pairs
                    ?.Where(pair => wishes.ContainsKey(pair.To))
                    .Select(pair => (pair.From, wishes[pair.To]))
                    .ToList()
                    ?? []
            )
                wishes[wire] = qubit;
        }
    }
}
