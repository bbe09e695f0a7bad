namespace Qplc.Fuzz.Generation;

/// <summary>
/// Writes a loop in which coins move qubits between two lists, and replace them. The place of each
/// qubit then depends on measurements, which is what the compiler's pool is for.
/// </summary>
internal sealed class ShuffleWriter(BlockBuilder block, Choices choices)
{
    private const int MaxFirstQubits = 3;

    private static readonly DataType Qubits = DataType.List(DataType.Qubit);

    private readonly GateWriter gates = new(block, choices);

    public void Write()
    {
        var count = choices.Between(1, MaxFirstQubits);
        if (block.Program.IsUnbounded || block.IsRepeated || !block.Program.TryReserveQubits(count))
            return;

        block.Record(Feature.Shuffle);
        var qubits = Enumerable.Range(1, count).Select(NewQubit).ToList();
        Local[] lists = [block.Bind(Qubits, $"[{string.Join(", ", qubits)}]"), block.Bind(Qubits, "[]")];
        if (choices.Chance(30))
        {
            WriteMoves(block, lists);
            return;
        }

        CoinGuard guard = new(block, choices, index: null);
        var condition = block.Bind(DataType.Bit, guard.Toss(block));
        var body = block.NewNested(guard.BodyExecutions);
        WriteMoves(body, lists);
        body.Discard(condition);
        body.Assign(condition, guard.Toss(body));
        block.Write($"while {condition.Name} do {body.Braced}");
        guard.DiscardFuel(block);
        block.Discard(condition);
    }

    /// <summary>Each is turned by its own angle, so that no two can be mistaken for each other.</summary>
    private string NewQubit(int number)
    {
        var qubit = block.Program.NewName("q");
        block.Write($"new qbit {qubit}; {qubit} *= Ry({number} * 0.6)");
        return qubit;
    }

    private void WriteMoves(BlockBuilder body, Local[] lists)
    {
        for (var moves = choices.Between(1, 3); moves > 0; moves--)
        {
            var move = ChooseMove(body, choices.Shuffle(lists));
            if (choices.Chance(50))
            {
                var otherwise = choices.Chance(50) ? ChooseMove(body, choices.Shuffle(lists)) : "skip";
                var toss = new ExpressionWriter(body, choices).Toss();
                move = $"if {toss} then {{ {move} }} else {{ {otherwise} }}";
            }

            body.Write(move);
        }
    }

    private string ChooseMove(BlockBuilder body, List<Local> lists)
    {
        var from = lists[0];
        var to = lists[1].Name;
        var x = block.Program.NewName("q");
        var y = block.Program.NewName("q");
        var entangle = $"{x}, {y} *= {gates.ChooseGate(2)}";
        var push = $"new qbit {y}; {y} *= Ry(0.4); {to} = {y} :: {to}";
        var replace = $"new qbit {y}; {entangle}; if measure {x} then {{ {y} *= H }}";
        var meet = Pop(lists[1], y, entangle, andThen: $"{to} = {y} :: {to}");
        return choices.Below(8) switch
        {
            0 => $"({from.Name}, {to}) = ({to}, {from.Name})",
            1 => Pop(from, x, replace, andThen: $"{to} = {y} :: {to}"),
            2 => Pop(from, x, meet, andThen: $"{from.Name} = {x} :: {from.Name}"),
            3 => Pop(from, x, "skip", andThen: $"discard {x}"),
            4 when block.Program.TryReserveQubits(body.Executions) => push,
            5 when choices.Chance(30) => $"discard {from.Name}; {from.Annotated} = []",
            _ => Pop(from, x, $"{x} *= {gates.ChooseGate(1)}", andThen: $"{to} = {x} :: {to}"),
        };
    }

    /// <summary>Takes the head off a list, if it has one, and runs two statements.</summary>
    private string Pop(Local list, string head, string action, string andThen)
    {
        var rest = block.Program.NewName("l");
        var whenEmpty = $"nil -> {list.Annotated} = []";
        var otherwise = $"{head} :: {rest} -> {list.Name} = {rest}; {action}; {andThen}";
        return $"case {list.Name} of {{ {whenEmpty} | {otherwise} }}";
    }
}
