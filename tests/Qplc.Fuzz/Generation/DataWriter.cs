namespace Qplc.Fuzz.Generation;

/// <summary>Writes the statements that make, move and drop values.</summary>
internal sealed class DataWriter(BlockBuilder block, Choices choices)
{
    private readonly ExpressionWriter expressions = new(block, choices);
    private readonly VariableWriter variables = new(block, choices);

    public void WriteDeclaration() => variables.Declare(new TypeChooser(block, choices).AnyType());

    /// <summary>Measures into a live bit if there is one, so that bits do not pile up.</summary>
    public void WriteMeasurement()
    {
        var qubit = variables.PickQubit();
        var bit = block.LiveOfType(DataType.Bit).FirstOrDefault();
        if (bit is null)
            bit = block.Program.NewLocal(DataType.Bit);
        else
            block.Discard(bit);
        block.Assign(bit, $"measure {block.Consume(qubit)}");
    }

    public void WriteDiscard()
    {
        if (block.Live.Count == 0)
            return;

        // With sugar, a classical variable that is never used again needs no discard.
        var local = choices.Among(block.Live);
        if (block.Program.IsSugared && local.Type.IsClassical)
            block.Consume(local);
        else
            block.Discard(local);
    }

    /// <summary>Drops one half of an entangled pair, which leaves the other in a mixed state.</summary>
    public void WriteEntangledDiscard()
    {
        block.Record(Feature.EntangledDiscard);
        var kept = variables.PickQubit().Name;
        var dropped = block.Program.NewName("q");
        var entangler = choices.Among("CNOT", "ctrl Ry(1.9)");
        block.Write($"new qbit {dropped}; {kept} *= Ry(0.8); {kept}, {dropped} *= {entangler}");
        block.Write(choices.Among($"discard {dropped}", $"_ = [{dropped}]", $"_ = measure {dropped}"));
    }

    public void WriteCopy()
    {
        block.Record(Feature.Copy);
        var original = variables.Pick(
            type => type.IsClassical,
            () => choices.Among(DataType.Nat, DataType.List(DataType.Bit))
        );
        block.Bind(original.Type, $"copy {original.Name}");
    }

    /// <summary>Rotates the values of two or three variables of one type.</summary>
    public void WritePermutation()
    {
        var type = DataType.Qubit;
        if (block.Live.Count > 0 && choices.Chance(40))
            type = choices.Among(block.Live).Type;
        while (block.LiveOfType(type).Count < 2 && block.SpareQubits >= type.QubitCount)
            variables.Declare(type);

        var candidates = choices.Shuffle(block.LiveOfType(type));
        var targets = candidates.Take(choices.Between(2, 3)).ToList();
        if (targets.Count < 2)
            return;

        if (!type.IsClassical)
            block.Record(Feature.PermutedWires);
        var sources = targets.Skip(1).Append(targets[0]);
        block.Write($"({Local.JoinNames(targets)}) = ({Local.JoinNames(sources)})");
    }

    /// <summary>Puts two live variables into a pair, or into a sum.</summary>
    public void WritePack()
    {
        if (choices.Shuffle(block.Live) is not [var first, var second, ..])
            return;

        block.Consume(first);
        block.Consume(second);
        if (choices.Chance(65))
            WriteMeasuredSum(first, second);
        else
            block.Bind(DataType.Pair(first.Type, second.Type), $"({first.Name}, {second.Name})");
    }

    /// <summary>Puts one more constructor around an inductive value.</summary>
    public void WriteGrowth()
    {
        var local = variables.PickInductive();
        var type = local.Type;
        if (!block.Program.TryReserveQubits(type.QubitCount * block.Executions))
            return;

        if (type == DataType.Nat)
            block.Record(Feature.NatUp);
        if (type.IsList && block.IsRepeated)
            block.Record(Feature.PushInLoop);

        var oldValue = block.Consume(local);
        var recursive = type.Constructors.Where(each => each.FieldsContaining(type).Count > 0);
        var constructor = choices.Among(recursive.ToList());
        var oldValuePosition = choices.Among(constructor.FieldsContaining(type));
        block.Assign(local, constructor.Apply(constructor.Fields.Select(FieldValue)));

        string FieldValue(DataType field, int position)
        {
            // A rose tree takes its children in a list.
            if (position == oldValuePosition)
                return field == type ? oldValue : $"[{oldValue}]";
            if (field.Contains(type))
                return expressions.NewValue(field, depth: 0);
            return expressions.AnyValue(field);
        }
    }

    /// <summary>A measurement picks the side, and the two sides hold different variables.</summary>
    private void WriteMeasuredSum(Local first, Local second)
    {
        var pair = DataType.Pair(second.Type, first.Type);
        var sum = block.Program.NewLocal(DataType.Sum(first.Type, pair));
        var then = $"discard {second.Name}; {sum.Annotated} = left {first.Name}";
        var otherwise = $"{sum.Name} = right ({second.Name}, {first.Name})";
        block.Write($"if {expressions.Toss()} then {{ {then} }} else {{ {otherwise} }}");
        block.Live.Add(sum);
    }
}
