namespace Qplc.Fuzz.Generation;

/// <summary>
/// Makes expressions from operators. They read live variables, and never abort, since an abort that
/// the compiler can foresee is an error.
/// </summary>
internal sealed class OperatorWriter(BlockBuilder block, Choices choices)
{
    private static readonly string[] Comparisons = ["<", "<=", "==", "!=", ">", ">="];

    /// <summary>A <c>Nat</c> whose operators nest at most this deep.</summary>
    public string Number(int depth)
    {
        if (depth == 0 || !choices.Chance(75))
            return NumberOperand();

        block.Record(Feature.Arithmetic);
        var left = Number(depth - 1);
        var right = Number(depth - 1);
        return choices.Among(
            $"({left} + {right})",
            $"({left} * {right})",
            $"({left} + {right} - {left})",
            $"({left} div ({right} + 1))",
            $"({left} % ({right} + 2))",
            $"(2 ^ ({left} % 5))",
            $"({left} ^ 2)"
        );
    }

    /// <summary>A <c>Nat</c> below the limit.</summary>
    public string SmallNumber(int limit) => $"({Number(depth: 2)} % {limit})";

    /// <summary>A <c>bit</c> whose operators nest at most this deep.</summary>
    public string Condition(int depth)
    {
        block.Record(Feature.Logic);
        if (depth == 0 || choices.Chance(40))
            return ConditionOperand();
        if (choices.Chance(20))
            return $"(!{Condition(depth - 1)})";

        var left = Condition(depth - 1);
        var right = Condition(depth - 1);
        return $"({left} {choices.Among("&&", "||", "!=", "==")} {right})";
    }

    /// <summary>Declares a number that is 0 or 1, and that no compiler can know.</summary>
    public Local MeasuredDigit()
    {
        var digit = block.Bind(DataType.Nat, "0");
        var toss = new ExpressionWriter(block, choices).Toss();
        block.Write($"if {toss} then {{ {digit.Name} = 1 }}");
        return digit;
    }

    private static bool IsClassicalStructure(Local local) =>
        local.Type.IsClassical && !local.Type.Arguments.IsEmpty;

    private string NumberOperand()
    {
        var lists = block.Live.Where(local => local.Type.IsList);
        List<string> operands = [.. block.ReadableNumbers, .. lists.Select(list => $"#{list.Name}")];
        if (operands.Count > 0 && choices.Chance(70))
            return choices.Among(operands);
        if (!block.IsRepeated && choices.Chance(40))
            return MeasuredDigit().Name;
        return $"{choices.Below(4)}";
    }

    private string ConditionOperand()
    {
        var bits = block.LiveOfType(DataType.Bit);
        if (bits.Count > 0 && choices.Chance(40))
            return choices.Among(bits).Name;

        var structures = block.Live.FindAll(IsClassicalStructure);
        if (structures.Count > 0 && choices.Chance(40))
            return Equality(choices.Among(structures));
        if (choices.Chance(25))
            return block.Bind(DataType.Bit, new ExpressionWriter(block, choices).Toss()).Name;
        return $"({Number(depth: 1)} {choices.Among(Comparisons)} {Number(depth: 1)})";
    }

    private string Equality(Local structure)
    {
        var other = new VariableWriter(block, choices).Declare(structure.Type);
        return $"({structure.Name} {choices.Among("==", "!=")} {other.Name})";
    }
}
