namespace Qplc.Compiler.Optimisation.Wires;

/// <summary>
/// Keeps one name for a wire as long as it can, so that other passes see its gates together, and turns swaps outside any branch into
/// renaming. What is left of renaming stands at the end of a second arm, of a loop's body, or of the whole.
/// </summary>
/// <remarks><code>h a; rename a -> c; swap c, b; h b   =>   h a; h a; rename a -> b, b -> c</code></remarks>
internal sealed class WireNaming(NameSupply names)
{
    public static OptimisationUnit Run(
        OptimisationUnit unit,
        ImmutableArray<Wire> outputs,
        NameSupply names,
        bool renamesSwaps
    )
    {
        if (
            !unit
                .Body.Descendants()
                .Any(operation => operation is Rename or Apply { Gate: StandardGate.Swap })
        )
            return unit;
        List<Operation> body = [];
        if (new WireNaming(names).Walk(unit.Body, [], body, renamesSwaps) is { } end)
            Reconcile(outputs.Select(output => (end.GetValueOrDefault(output, output), output)), body);
        return unit with { Body = [.. body] };
    }

    private static void Reconcile(IEnumerable<(Wire From, Wire To)> pairs, List<Operation> output)
    {
        if (pairs.Where(pair => pair.From != pair.To).ToImmutableArray() is { IsEmpty: false } moves)
            output.Add(new Rename(moves));
    }

    /// <summary>The pairs that take one naming to another. A wire that is in neither still has the name that it came with.</summary>
    private static IEnumerable<(Wire, Wire)> Between(
        ImmutableDictionary<Wire, Wire> from,
        ImmutableDictionary<Wire, Wire> to
    ) =>
        from == to
            ? []
            : from
                .Keys.Union(to.Keys)
                .OrderBy(wire => wire.Id)
                .Select(wire => (from.GetValueOrDefault(wire, wire), to.GetValueOrDefault(wire, wire)));

    /// <summary>The name of each wire at the end, or null when no run gets there.</summary>
    private ImmutableDictionary<Wire, Wire>? Walk(
        Block block,
        ImmutableDictionary<Wire, Wire> start,
        List<Operation> output,
        bool renamesSwaps = false
    )
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Walk(block, start, output, renamesSwaps));
        var now = start;
        Wire Name(Wire wire) => now.GetValueOrDefault(wire, wire);
        void Rename(ImmutableArray<(Wire From, Wire To)> pairs) =>
            now = now.RemoveRange(pairs.Select(pair => pair.From))
                .SetItems([.. pairs.Select(pair => KeyValuePair.Create(pair.To, Name(pair.From)))]);
        ImmutableArray<Wire> Introduce(ImmutableArray<Wire> wires)
        {
            now = now.SetItems([.. wires.Select(wire => KeyValuePair.Create(wire, names.NewWire()))]);
            return [.. wires.Select(Name)];
        }

        foreach (var operation in block)
        {
            switch (operation)
            {
                case Circuits.Rename rename:
                    Rename(rename.Pairs);
                    break;
                case Apply { Gate: StandardGate.Swap, Wires: [var a, var b] } when renamesSwaps:
                    Rename([(a, b), (b, a)]);
                    break;
                case Allocate allocate:
                    output.Add(allocate with { Wires = Introduce(allocate.Wires) });
                    break;
                case Invoke call:
                    ImmutableArray<Wire> inputs = [.. call.Inputs.Select(Name)];
                    now = now.RemoveRange(call.Inputs);
                    output.Add(call with { Inputs = inputs, Outputs = Introduce(call.Outputs) });
                    break;
                case Branch branch:
                    List<Operation> then = [],
                        otherwise = [];
                    var (first, second) = (Walk(branch.Then, now, then), Walk(branch.Else, now, otherwise));
                    Reconcile(first is null || second is null ? [] : Between(second, first), otherwise);
                    output.Add(branch with { Then = [.. then], Else = [.. otherwise] });
                    if ((first ?? second) is not { } after)
                        return null;
                    now = after;
                    break;
                case Loop loop:
                    List<Operation> body = [];
                    Reconcile(Walk(loop.Body, now, body) is { } end ? Between(end, now) : [], body);
                    output.Add(loop with { Body = [.. body] });
                    break;
                case Stop:
                    output.Add(operation);
                    return null;
                default:
                    output.Add(operation.WithWires(Name));
                    now = operation is Release release ? now.RemoveRange(release.Wires) : now;
                    break;
            }
        }

        return now;
    }
}
