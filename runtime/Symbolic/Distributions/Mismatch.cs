using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Distributions;

/// <summary>That the bit at a position of a vector has a value.</summary>
internal readonly record struct Literal(int Position, bool Value);

internal enum Connective
{
    All,

    /// <summary>An odd number of them.</summary>
    Odd,
}

/// <summary>An event whose exact probabilities differ between two random vectors.</summary>
internal sealed record Mismatch(Connective Connective, List<Literal> Literals, Dyadic First, Dyadic Second)
{
    /// <summary>The total variation distance between the vectors is at least this.</summary>
    public Dyadic Distance { get; init; } = Dyadic.Distance(First, Second);
}
