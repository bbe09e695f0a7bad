namespace Qplc.Compiler.PartialValues;

/// <summary>A tag or a number, which means something only where <paramref name="IsThere"/> holds.</summary>
internal sealed record Cell(Expression Value, Condition IsThere)
{
    /// <summary>Whether the value is in the range of this register even where it is vacant.</summary>
    public bool AlwaysFits(Register target) =>
        IsThere == Condition.True
        || Value is not Number(var counter, var offset)
        || (offset >= 0 && (counter?.Max ?? 0) + offset <= target.Max);

    public ImmutableArray<Operation> WriteTo(Register target) =>
        Value is Number(null, var constant) && (constant < 0 || constant > target.Max) ? []
        : AlwaysFits(target) ? [new Assign(target, Value)]
        : [new Branch(IsThere, [new Assign(target, Value)], [])];
}

/// <summary>A shape spread over the rows of a form. A place that the shape never uses is null.</summary>
internal sealed record Rows(Wire?[] Wires, Cell?[] Cells)
{
    /// <summary>What stands in a cell that is always vacant.</summary>
    public static Expression Blank(long? capacity) =>
        capacity is null ? Condition.False : new Number(null, 0);

    /// <summary>Renames a row's wires to the given ones, and fills its empty places with clean wires.</summary>
    public static void MoveTo(IReadOnlyList<Wire?> row, IReadOnlyList<Wire> targets, SymbolicState path)
    {
        var places = Enumerable.Range(0, targets.Count);
        ImmutableArray<(Wire, Wire)> pairs =
        [
            .. places
                .Where(i => row[i] is { } wire && wire != targets[i])
                .Select(i => (row[i]!.Value, targets[i])),
        ];
        ImmutableArray<Wire> vacant = [.. places.Where(i => row[i] is null).Select(i => targets[i])];
        if (!pairs.IsEmpty)
            path.Operations.Add(new Rename(pairs));
        if (!vacant.IsEmpty)
            path.Operations.Add(new Allocate(vacant));
    }

    /// <summary>The wires, with a clean one in each empty place.</summary>
    public Wire[] Filled(SymbolicState path, NameSupply names)
    {
        Wire[] wires = [.. Wires.Select(wire => wire ?? names.NewWire())];
        MoveTo(Wires, wires, path);
        return wires;
    }
}
