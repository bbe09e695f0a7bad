using System.Diagnostics;

namespace Qplc.Language.Layouts;

internal enum LogicOperator
{
    And,
    Or,
    Xor,
}

/// <summary>A bit of a layout, or its negation.</summary>
internal readonly record struct BitLiteral(int Bit, bool IsNegated);

/// <summary>
/// A bit that the circuit does not hold, and that the reader computes from earlier bits. With no
/// operands, an and is true and the others are false.
/// </summary>
internal sealed record DerivedBit(LogicOperator Operator, ImmutableArray<BitLiteral> Operands)
{
    public static DerivedBit Constant(bool value) => new(value ? LogicOperator.And : LogicOperator.Or, []);

    public static string SymbolOf(LogicOperator logicOperator) =>
        logicOperator switch
        {
            LogicOperator.And => "&",
            LogicOperator.Or => "|",
            LogicOperator.Xor => "^",
            _ => throw new UnreachableException(),
        };

    public bool Evaluate(Func<int, bool> bit)
    {
        var ones = 0;
        foreach (var operand in Operands)
        {
            if (bit(operand.Bit) != operand.IsNegated)
                ones++;
        }

        return Operator switch
        {
            LogicOperator.And => ones == Operands.Length,
            LogicOperator.Or => ones > 0,
            LogicOperator.Xor => ones % 2 == 1,
            _ => throw new UnreachableException(),
        };
    }
}
