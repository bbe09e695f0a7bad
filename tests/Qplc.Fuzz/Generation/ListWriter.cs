namespace Qplc.Fuzz.Generation;

/// <summary>Writes statements that act on a whole list, or on its items in place.</summary>
internal sealed class ListWriter(BlockBuilder block, Choices choices)
{
    private static readonly DataType Qubits = DataType.List(DataType.Qubit);
    private static readonly DataType Bits = DataType.List(DataType.Bit);
    private static readonly DataType Numbers = DataType.List(DataType.Nat);

    private readonly OperatorWriter operators = new(block, choices);
    private readonly VariableWriter variables = new(block, choices);
    private readonly GateWriter gates = new(block, choices);

    /// <summary>
    /// A live list, or else a new one: of qubits if there is room, and otherwise of bits.
    /// </summary>
    public Local PickList()
    {
        var lists = block.Live.FindAll(local => local.Type.IsList);
        if (lists.Count > 0)
            return choices.Among(lists);
        return TryNewRegister() ?? variables.Declare(Bits);
    }

    /// <summary>
    /// A live list of qubits, or else a new one. Null if there is no room for one.
    /// </summary>
    public Local? PickRegister() => block.LiveOfType(Qubits).FirstOrDefault() ?? TryNewRegister();

    public void WriteRegister()
    {
        if (PickRegister() is not { } register)
            return;

        block.Record(Feature.Register);
        block.Write($"{register.Name} *= {gates.ChooseGate(1)}");
        if (choices.Chance(50))
            block.Bind(Bits, $"measure {block.Consume(register)}");
    }

    /// <summary>The list may be empty, so the statement is guarded by its length.</summary>
    public void WriteIndexing()
    {
        block.Record(Feature.Indexing);
        var list = PickList();
        var index = ChooseIndex(list);
        var arm = block.NewNested();
        arm.Consume(list);
        if (list.Type == Qubits)
            new ListWriter(arm, choices).WriteOnQubit(list.Name, index);
        else
            new ListWriter(arm, choices).WriteOnItem(list, $"{list.Name}[{index}]");

        new VariableWriter(arm, choices).Reconcile([.. block.Live.Except([list])]);
        block.Write($"if #{list.Name} > 0 then {arm.Braced}");
    }

    public void WriteComprehension()
    {
        block.Record(Feature.Comprehension);
        var x = block.Program.NewName("x");
        if (block.LiveOfType(Qubits) is [var register, ..] && choices.Chance(50))
            block.Bind(Bits, $"[!(measure {x}) for {x} in {block.Consume(register)}]");
        else if (block.LiveOfType(Bits) is [var bits, ..] && choices.Chance(70))
            block.Write($"{bits.Name} = [{x} != {operators.Condition(0)} for {x} in {bits.Name}]");
        else
            block.Bind(Numbers, $"[({x} * {x} + 1) % 3 for {x} in 0..{operators.SmallNumber(3)}]");
    }

    private Local? TryNewRegister()
    {
        var size = choices.Between(2, 3);
        var hasRoom = !block.Program.IsUnbounded && block.SpareQubits > 0;
        if (!hasRoom || !block.Program.TryReserveQubits(size * block.Executions))
            return null;

        block.Record(Feature.Register);
        var count = choices.Chance(30) ? operators.SmallNumber(size + 1) : $"{size}";
        var register = block.Bind(Qubits, $"new qbit[{count}]");
        block.Write($"{register.Name} *= Ry(0.9)");
        return register;
    }

    /// <summary>
    /// An index into a list that is not empty. Now and then, a coin puts it out of range.
    /// </summary>
    private string ChooseIndex(Local list)
    {
        var length = $"#{list.Name}";
        if (!choices.Chance(10))
            return choices.Among("0", $"{length} - 1", $"{operators.Number(depth: 1)} % {length}");

        block.Record(Feature.Abort);
        return $"{length} - 1 + {operators.MeasuredDigit().Name}";
    }

    private void WriteOnQubit(string list, string index)
    {
        var item = $"{list}[{index}]";
        var next = $"{list}[({index} + 1) % #{list}]";
        switch (choices.Below(5))
        {
            case 0:
                block.Write($"{item} *= {gates.ChooseGate(1)}");
                break;
            case 1:
                block.Write($"{item}, {variables.PickQubit().Name} *= {gates.ChooseGate(2)}");
                break;
            case 2:
                block.Write($"reset {item}");
                break;
            default:
                block.Write($"if #{list} > 1 then {{ {item}, {next} *= {gates.ChooseGate(2)} }}");
                break;
        }
    }

    private void WriteOnItem(Local list, string item)
    {
        var type = list.Type.Item;
        if (!type.IsClassical)
        {
            block.Write($"barrier {item}");
            return;
        }

        // A value that is read replaces a live one, so that it can show in the result.
        if (choices.Chance(40))
            block.Write($"{item} = {new ExpressionWriter(block, choices).AnyValue(type)}");
        else if (block.LiveOfType(type) is [var local, ..])
            block.Write($"{local.Name} = {item}");
        else
            block.Write($"{list.Name}[0] = {item}");
    }
}
