namespace Qplc.Fuzz.Generation;

/// <summary>Writes statements that compute with bits, <c>Nat</c>s and <c>Real</c>s.</summary>
internal sealed class NumberWriter(BlockBuilder block, Choices choices)
{
    private readonly OperatorWriter operators = new(block, choices);
    private readonly VariableWriter variables = new(block, choices);

    /// <summary>Numbers stay small, as other statements use them as counts.</summary>
    public void WriteCalculation()
    {
        block.Record(Feature.Arithmetic);
        var n = variables.Pick(type => type == DataType.Nat, () => DataType.Nat).Name;
        switch (choices.Below(6))
        {
            case < 2:
                block.Write($"{n} = {operators.SmallNumber(choices.Between(3, 5))}");
                break;
            case < 4:
                block.Write($"{n} = {n} + {operators.SmallNumber(3)}");
                break;
            case < 5:
                var amount = operators.Number(depth: 1);
                block.Write($"if {n} >= {amount} then {{ {n} = {n} - {amount} }}");
                break;
            default:
                WriteAbortingCalculation(n);
                break;
        }
    }

    public void WriteDecision()
    {
        var condition = operators.Condition(depth: 2);
        if (block.LiveOfType(DataType.Bit) is [var bit, ..] && choices.Chance(60))
            block.Write($"{bit.Name} = {condition}");
        else
            block.Bind(DataType.Bit, condition);
    }

    /// <summary>
    /// Works out a <c>Real</c>, and turns a qubit by it. It lives for only these statements, as a
    /// target without floats cannot carry one round a loop.
    /// </summary>
    public void WriteRealAngle()
    {
        block.Record(Feature.Real);
        var qubit = variables.PickQubit().Name;
        var angle = block.Program.NewName("a");
        block.Write($"{angle} : Real = {ChooseReal()}");
        for (var terms = choices.Below(3); terms > 0; terms--)
        {
            var condition = operators.Condition(depth: 0);
            var change = choices.Among("+ 0.4", "- pi / 3", "/ 2", "* -1.5");
            block.Write($"if {condition} then {{ {angle} = {angle} {change} }}");
        }

        block.Write($"{qubit} *= {choices.Among("Ry", "Rx", "Rz", "P")}({angle})");
        block.Write($"discard {angle}");
    }

    private string ChooseReal()
    {
        if (block.OpenInput is { } input && choices.Chance(70))
            return choices.Among(input, $"2 * {input} - 1", $"-{input} / 3");
        if (block.ReadableNumbers is [var number, ..] && choices.Chance(50))
            return choices.Among(number, $"{number} / 4", $"cos({number}) + 0.1");
        return choices.Among("0.3", "-pi / 7", "sqrt(2)", "2");
    }

    /// <summary>Aborts on the runs in which a coin gives 0.</summary>
    private void WriteAbortingCalculation(string n)
    {
        block.Record(Feature.Abort);
        var digit = block.Consume(operators.MeasuredDigit());
        var value = choices.Among($"{n} + ({digit} - 1)", $"{n} div {digit}", $"{n} % (2 * {digit})");
        block.Write($"{n} = {value}");
    }
}
