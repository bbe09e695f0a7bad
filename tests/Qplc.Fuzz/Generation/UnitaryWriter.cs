namespace Qplc.Fuzz.Generation;

/// <summary>
/// Writes a procedure that only applies gates, and calls it inverted or controlled.
/// </summary>
internal sealed class UnitaryWriter(BlockBuilder block, Choices choices, Outline outline)
{
    private const string Twice = """
        proc twice<step : proc(&qbit, &qbit, Nat)> :: a : qbit, b : qbit, n : Nat -> a : qbit, b : qbit {
          step(&a, &b, n); step(&b, &a, n + 1)
        }
        """;

    private const string Ladder = """
        proc ladder :: l : List(qbit) -> l : List(qbit) {
          l *= Ry(0.4);
          for i in 1..#l do { l[i - 1], l[i] *= ctrl Rx(i) }
        }
        """;

    private readonly OperatorWriter operators = new(block, choices);

    public void WriteCall()
    {
        if (choices.Chance(25) && new ListWriter(block, choices).PickRegister() is { } register)
        {
            block.Program.Declare(Ladder);
            WriteModifiedCall("ladder", $"&{register.Name}", control: PickQubits(1)[0]);
            return;
        }

        var qubits = PickQubits(choices.Between(2, 3));
        var arguments = $"&{qubits[0].Name}, &{qubits[1].Name}, {operators.SmallNumber(3)}";
        WriteModifiedCall(DefineCallee(), arguments, control: qubits.ElementAtOrDefault(2));
    }

    /// <summary>
    /// The inner block may do anything, so long as it leaves the same variables live.
    /// </summary>
    public void WriteWithin()
    {
        block.Record(Feature.Within);
        var qubits = PickQubits(2);
        var call = $"{DefineCallee()}(&{qubits[0].Name}, &{qubits[1].Name}, {choices.Below(3)})";
        var inner = block.NewNested();
        inner.WriteAll(outline.First, block.Live, choices);
        block.Write($"within {{ {call} }} do {inner.Braced}");
    }

    private void WriteModifiedCall(string callee, string arguments, Local? control)
    {
        if (choices.Chance(60))
        {
            block.Record(Feature.InverseCall);
            callee = $"inv {callee}";
        }

        if (control is not null && choices.Chance(80))
        {
            block.Record(Feature.ControlledCall);
            callee = $"ctrl {callee}";
            arguments = $"&{control.Name}, {arguments}";
        }

        block.Write($"{callee}({arguments})");
    }

    private List<Local> PickQubits(int count)
    {
        while (block.LiveOfType(DataType.Qubit).Count < count)
            new ExpressionWriter(block, choices).NewQubit();
        return [.. choices.Shuffle(block.LiveOfType(DataType.Qubit)).Take(count)];
    }

    /// <summary>A procedure that is lent two qubits and takes a number.</summary>
    private string DefineCallee()
    {
        var program = block.Program;
        List<Local> qubits = [program.NewLocal(DataType.Qubit), program.NewLocal(DataType.Qubit)];
        var number = program.NewLocal(DataType.Nat);
        Signature signature = new(program.NewName("u"), [.. qubits, number], qubits);

        var body = block.NewCallee(signature.Inputs);
        for (var statements = choices.Between(1, 3); statements > 0; statements--)
            WriteUnitaryStatement(body, number.Name);
        program.Define(signature, body);
        if (!choices.Chance(35))
            return signature.Name;

        block.Record(Feature.ProcedureParameter);
        program.Declare(Twice);
        return $"twice<{signature.Name}>";
    }

    private void WriteUnitaryStatement(BlockBuilder body, string number)
    {
        string Gates(params string[] counters)
        {
            var gates = body.NewNested();
            gates.Counters.AddRange(counters);
            new GateWriter(gates, choices).Write();
            return gates.Text;
        }

        var counter = body.Program.NewName("i");
        var statement = choices.Below(5) switch
        {
            < 2 => Gates(),
            2 => $"for {counter} in 0..{number} do {{ {Gates(counter)}; {Gates(counter)} }}",
            3 => $"if {number} % 2 == 1 then {{ {Gates()} }} else {{ {Gates()} }}",
            _ => $"within {{ {Gates()}; {Gates()} }} do {{ {Gates()} }}",
        };
        body.Write(statement);
    }
}
