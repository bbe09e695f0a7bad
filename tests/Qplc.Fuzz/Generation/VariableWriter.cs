namespace Qplc.Fuzz.Generation;

/// <summary>Provides the variables that a statement needs. It declares those that are not live yet.</summary>
internal sealed class VariableWriter(BlockBuilder block, Choices choices)
{
    private readonly ExpressionWriter expressions = new(block, choices);
    private readonly TypeChooser types = new(block, choices);

    /// <summary>A live variable whose type fits, or else a new one of the fallback type.</summary>
    public Local Pick(Func<DataType, bool> fits, Func<DataType> fallback)
    {
        var candidates = block.Live.FindAll(local => fits(local.Type));
        if (candidates.Count == 0)
            return Declare(fallback());
        return choices.Among(candidates);
    }

    public Local PickQubit() => Pick(type => type == DataType.Qubit, () => DataType.Qubit);

    public Local PickInductive() => Pick(type => type.IsInductive, types.InductiveType);

    /// <summary>Variables to pass in and out of a procedure: at least one, since it needs an output.</summary>
    public List<Local> PickArguments()
    {
        if (block.Live.Count > 0)
            return [.. choices.Shuffle(block.Live).Take(choices.Between(1, 3))];

        var type = block.SpareQubits > 0 ? DataType.Qubit : DataType.Nat;
        return [Declare(type)];
    }

    /// <summary>A new variable. If its type has several shapes, a measurement usually decides which.</summary>
    public Local Declare(DataType type)
    {
        var hasShapes = type != DataType.Bit && type.Constructors.Length > 1;
        if (!hasShapes || !choices.Chance(60))
            return block.Bind(type, expressions.NewValue(type, depth: 2));

        var local = block.Program.NewLocal(type);
        var then = NewInitialiser(local, depth: 1);
        var otherwise = NewInitialiser(local, depth: 2);
        block.Write($"if {expressions.Toss()} then {then.Braced} else {otherwise.Braced}");
        block.Live.Add(local);
        return local;
    }

    /// <summary>
    /// Makes exactly these variables live, as the arms of a branch and the body of a loop must. A
    /// missing one takes the value of a spare one of its type, or else a new value.
    /// </summary>
    public void Reconcile(IReadOnlyList<Local> wanted)
    {
        foreach (var missing in wanted.Except(block.Live).ToList())
        {
            var spare = block.Live.Except(wanted).LastOrDefault(local => local.Type == missing.Type);
            if (spare is not null)
                block.Assign(missing, block.Consume(spare));
        }

        foreach (var spare in block.Live.Except(wanted).ToList())
            block.Discard(spare);
        foreach (var missing in wanted.Except(block.Live).ToList())
            block.Assign(missing, expressions.NewValue(missing.Type, depth: 1));
    }

    /// <summary>
    /// For the body of a loop that is about to start: often one statement that grows a value from
    /// outside the loop. That is what makes a compiled circuit overflow.
    /// </summary>
    public ImmutableArray<Outline> PlanGrowth()
    {
        if (!choices.Chance(65))
            return [];

        // Makes sure that there is a value to grow.
        PickInductive();
        var seed = (uint)choices.Below(int.MaxValue);
        return [new Outline(StatementKind.Grow, seed, [], [])];
    }

    private BlockBuilder NewInitialiser(Local local, int depth)
    {
        var arm = new BlockBuilder(block.Program, live: [], block.Executions);
        var value = new ExpressionWriter(arm, choices).NewValue(local.Type, depth);
        arm.Assign(local, value);
        return arm;
    }
}
