namespace Qplc.Compiler.Printing;

/// <summary>
/// Writes conditions on bits as Qiskit's exporter does: with OpenQASM's precedence, and no
/// parentheses that it does not need.
/// </summary>
internal sealed class QiskitNotation(Variables variables)
{
    private enum Precedence
    {
        Or,
        And,
        Xor,
        Equality,
        Unary,
    }

    public string Of(Condition condition) =>
        condition switch
        {
            IsSet test => variables.Spelling.IsSet(variables.NameOf(test.Flag)),
            Not(IsSet test) => variables.Spelling.IsClear(variables.NameOf(test.Flag)),
            BitsEqual test => $"{variables.NameOf(test.Bits)} == {test.Value}",
            Not not => "!" + Operand(not.Operand, Precedence.Unary),
            Xor xor => Binary(xor.Left, "^", xor.Right, Precedence.Xor),
            And and => Binary(and.Left, "&&", and.Right, Precedence.And),
            Or or => Binary(or.Left, "||", or.Right, Precedence.Or),
            _ => throw Unexpected.Kind(condition),
        };

    private static Precedence PrecedenceOf(Condition condition) =>
        condition switch
        {
            IsSet or Not => Precedence.Unary,
            BitsEqual => Precedence.Equality,
            Xor => Precedence.Xor,
            And => Precedence.And,
            Or => Precedence.Or,
            _ => throw Unexpected.Kind(condition),
        };

    /// <summary>The three operators are associative, so a chain of one needs no parentheses.</summary>
    private string Binary(Condition left, string symbol, Condition right, Precedence precedence) =>
        $"{Operand(left, precedence)} {symbol} {Operand(right, precedence)}";

    private string Operand(Condition operand, Precedence around)
    {
        if (PrecedenceOf(operand) < around)
            return $"({Of(operand)})";
        return Of(operand);
    }
}
