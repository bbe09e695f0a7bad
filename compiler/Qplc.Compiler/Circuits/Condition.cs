namespace Qplc.Compiler.Circuits;

/// <summary>A Boolean expression. Its operators fold constants as they build it.</summary>
internal abstract record Condition : Expression
{
    public static readonly Condition True = new Truth(true);
    public static readonly Condition False = new Truth(false);

    public static Condition Of(bool value) => value ? True : False;

    /// <summary>
    /// The disjunction, as a balanced tree, so that no toolchain meets a deep expression.
    /// </summary>
    public static Condition Any(ReadOnlySpan<Condition> all)
    {
        if (all.IsEmpty)
            return False;
        if (all.Length == 1)
            return all[0];

        var middle = all.Length / 2;
        return Any(all[..middle]) | Any(all[middle..]);
    }

    public static Condition operator !(Condition operand)
    {
        if (operand is Truth truth)
            return Of(!truth.Value);
        if (operand is Not not)
            return not.Operand;
        return new Not(operand);
    }

    public static Condition operator &(Condition left, Condition right)
    {
        if (left == False || right == True || left == right)
            return left;
        if (right == False || left == True)
            return right;
        return new And(left, right);
    }

    public static Condition operator |(Condition left, Condition right)
    {
        if (left == True || right == False || left == right)
            return left;
        if (right == True || left == False)
            return right;
        return new Or(left, right);
    }

    public static Condition operator ^(Condition left, Condition right)
    {
        if (left is Truth truth)
            return truth.Value ? !right : right;
        if (right is Truth)
            return right ^ left;

        // Negations move to the outside, so that equal parities are equal expressions.
        if (left is Not negatedLeft)
            return !(negatedLeft.Operand ^ right);
        if (right is Not negatedRight)
            return !(left ^ negatedRight.Operand);
        if (left == right)
            return False;
        return new Xor(left, right);
    }
}

internal sealed record Truth(bool Value) : Condition;

internal sealed record IsSet(Register Flag) : Condition;

internal sealed record AtLeast(Register Counter, long Value) : Condition;

internal sealed record Exactly(Register Counter, long Value) : Condition;

/// <summary>Whether a binary digit of a counter is 1. Position 0 is the lowest.</summary>
internal sealed record Digit(Register Counter, int Position) : Condition;

internal sealed record Not(Condition Operand) : Condition;

internal sealed record And(Condition Left, Condition Right) : Condition;

internal sealed record Or(Condition Left, Condition Right) : Condition;

internal sealed record Xor(Condition Left, Condition Right) : Condition;

internal enum Relation
{
    Less,
    Equal,
}

/// <summary>Compares two values of <see cref="Quantity"/>, or two of <see cref="Real"/>.</summary>
internal sealed record Comparison(Relation Relation, Expression Left, Expression Right) : Condition;

/// <summary>
/// Whether flags, read as a binary number with the first lowest, have a value. Only legalisation
/// makes these. The flags are printed as a register of their own, so no other list may share one.
/// </summary>
internal sealed record BitsEqual(ImmutableArray<Register> Bits, long Value) : Condition
{
    /// <summary>The most bits that IBM's devices take as one operand.</summary>
    public const int MaxWidth = 32;
}
