namespace Qplc.Fuzz.Generation;

/// <summary>Makes expressions. Any statements that one needs go into the block first.</summary>
internal sealed class ExpressionWriter(BlockBuilder block, Choices choices)
{
    /// <summary>Most of these give a state with no symmetry that could hide a fault.</summary>
    private static readonly string[] Preparations =
    [
        "H",
        "X",
        "Ry(0.9)",
        "Ry(2.1)",
        "Rx(1.3)",
        "U(1.1, 0.4, 2)",
        "U(2, -0.7, 0.3)",
    ];

    /// <summary>A new value, whose recursive constructors nest at most this deep.</summary>
    public string NewValue(DataType type, int depth)
    {
        if (type == DataType.Qubit)
            return block.Consume(NewQubit());
        if (type == DataType.Bit && choices.Chance(TossPercent()))
            return Toss();
        if (type == DataType.Nat)
            return $"{choices.Between(0, Math.Max(0, depth))}";

        var constructor = choices.Among(type.Constructors);
        if (type.IsInductive)
        {
            var mayGrow = depth > 0 && block.Program.TryReserveQubits(type.QubitCount);
            if (!mayGrow)
                constructor = type.Constructors[0];
            depth--;
        }

        return constructor.Apply(constructor.Fields.Select(field => NewValue(field, depth)));
    }

    /// <summary>A value that is often a live variable, or a copy of one.</summary>
    public string AnyValue(DataType type)
    {
        var candidates = block.LiveOfType(type);
        if (candidates.Count == 0 || choices.Chance(40))
            return NewValue(type, depth: choices.Below(2));

        var local = choices.Among(candidates);
        if (!type.IsClassical || choices.Chance(30))
            return block.Consume(local);

        block.Record(Feature.Copy);
        var copy = block.Bind(type, block.Program.IsSugared ? local.Name : $"copy {local.Name}");
        return block.Consume(copy);
    }

    /// <summary>Declares a qubit, usually prepares it, and often entangles it with a live one.</summary>
    public Local NewQubit()
    {
        var others = block.LiveOfType(DataType.Qubit);
        var qubit = block.Bind(DataType.Qubit, "new qbit");
        if (choices.Chance(90))
            block.Write($"{qubit.Name} *= {choices.Among(Preparations)}");
        if (others.Count > 0 && choices.Chance(30))
            block.Write($"{choices.Among(others).Name}, {qubit.Name} *= CNOT");
        return qubit;
    }

    /// <summary>A measured bit, for which both values are likely.</summary>
    public string Toss() => Toss(choices.Among("pi / 2", "1.2", "2"));

    /// <summary>A measured bit, which is <c>tt</c> with probability sin²(angle / 2).</summary>
    public string Toss(string angle)
    {
        var coin = block.Program.NewName("q");
        block.Write($"new qbit {coin}; {coin} *= Ry({angle})");
        return $"measure {coin}";
    }

    /// <summary>Each toss in an unbounded loop doubles the paths on every iteration.</summary>
    private int TossPercent()
    {
        if (block.IsRepeated && block.Program.IsUnbounded)
            return 15;
        return 55;
    }
}
