namespace Qplc.Compiler.Pooling;

/// <summary>Which wires go into the pool.</summary>
internal enum PoolScope
{
    /// <summary>Those that could not have one qubit without swaps, or that may be vacant.</summary>
    Needed,

    /// <summary>All of them. The allocator then has nothing to swap, and no cell lies idle.</summary>
    All,
}

/// <summary>
/// Finds the wires of one body whose place may depend on measurements. Wires that are renamed to
/// each other form a web, as in register coalescing. One qubit serves a whole web, unless two of
/// its wires are live at once.
/// </summary>
internal sealed class PooledWires
{
    private readonly Dictionary<Wire, Wire> parents = [];
    private readonly HashSet<Wire> pooledWebs = [];
    private readonly Dictionary<Routine, PooledWires> routines;

    /// <param name="routines">Has every routine that the body calls.</param>
    public PooledWires(
        ImmutableArray<Wire> inputs,
        Block body,
        PoolScope scope,
        Dictionary<Routine, PooledWires> routines
    )
    {
        this.routines = routines;
        foreach (var (from, to) in body.Descendants().SelectMany(Renamings))
            Unite(from, to);

        FindConflicts(body, Introduce([], inputs));
        if (scope == PoolScope.All)
            Mark(inputs.Concat(body.Descendants().SelectMany(operation => operation.OwnWires())));

        MarkWholeGroups(body);
    }

    public bool IsEmpty => pooledWebs.Count == 0;

    public bool Contains(Wire wire) => pooledWebs.Contains(WebOf(wire));

    private Wire WebOf(Wire wire)
    {
        while (parents.TryGetValue(wire, out var parent))
        {
            if (parents.TryGetValue(parent, out var grandparent))
                parents[wire] = grandparent;
            wire = parent;
        }

        return wire;
    }

    private void Unite(Wire a, Wire b)
    {
        if (WebOf(a) != WebOf(b))
            parents[WebOf(b)] = WebOf(a);
    }

    private void Mark(IEnumerable<Wire> wires) => pooledWebs.UnionWith(wires.Select(WebOf));

    private IEnumerable<(Wire From, Wire To)> Renamings(Operation operation)
    {
        if (operation is Rename rename)
            return rename.Pairs;
        if (operation is Invoke call)
            return PassedThrough(call);
        return [];
    }

    /// <summary>Pairs each input of a call with the output that ends on the same qubit.</summary>
    private IEnumerable<(Wire From, Wire To)> PassedThrough(Invoke call)
    {
        var inside = routines[call.Routine];
        var inputs = call.Routine.Inputs.Zip(call.Inputs);
        var byWeb = inputs.ToLookup(input => inside.WebOf(input.First), input => input.Second);
        foreach (var (own, output) in call.Routine.Outputs.Zip(call.Outputs))
        {
            foreach (var input in byWeb[inside.WebOf(own)].Take(1))
                yield return (input, output);
        }
    }

    /// <summary>Returns the webs that are live after the block, or null if no run gets there.</summary>
    private ImmutableHashSet<Wire>? FindConflicts(Block block, ImmutableHashSet<Wire> atStart)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(FindConflicts, block, atStart);

        var live = atStart;
        foreach (var operation in block)
        {
            live = After(operation, live);
            if (live is null)
                break;
        }

        return live;
    }

    private ImmutableHashSet<Wire>? After(Operation operation, ImmutableHashSet<Wire> live)
    {
        switch (operation)
        {
            case Allocate allocate:
                if (allocate.IsVacant)
                    Mark(allocate.Wires);
                return Introduce(live, allocate.Wires);
            case Release release:
                return live.Except(release.Wires.Select(WebOf));
            case Invoke call:
                return Introduce(live.Except(call.Inputs.Select(WebOf)), call.Outputs);
            case Branch branch:
                var afterElse = FindConflicts(branch.Else, live);
                return FindConflicts(branch.Then, live) ?? afterElse;
            case Loop loop:
                FindConflicts(loop.Body, live);
                return live;
            case Stop:
                return null;
            default:
                // No other operation starts or ends a web.
                return live;
        }
    }

    private ImmutableHashSet<Wire> Introduce(ImmutableHashSet<Wire> live, ImmutableArray<Wire> wires)
    {
        foreach (var web in wires.Select(WebOf))
        {
            if (live.Contains(web))
                pooledWebs.Add(web);
            live = live.Add(web);
        }

        return live;
    }

    /// <summary>
    /// One index cannot choose between a wire of the pool and one outside it. Nor could a swap of
    /// two such wires become an exchange of indices.
    /// </summary>
    private void MarkWholeGroups(Block body)
    {
        if (IsEmpty)
            return;

        var groups = body.Descendants().SelectMany(GroupsIn).ToList();
        while (groups.FindAll(group => group.Any(Contains)) is { Count: > 0 } mixed)
        {
            groups.RemoveAll(group => group.Any(Contains));
            Mark(mixed.SelectMany(group => group));
        }

        static IEnumerable<ImmutableArray<Wire>> GroupsIn(Operation operation) =>
            operation switch
            {
                Indexed step => step.Operands.Select(operand => operand.Candidates),
                Apply { Gate: StandardGate.Swap } swap => [swap.Wires],
                _ => [],
            };
    }
}
