using Qplc.Language.Core;

namespace Qplc.Compiler.PartialValues;

/// <summary>What a <see cref="PartialReal"/> is made from, anywhere inside it.</summary>
[Flags]
internal enum RealTraits
{
    None = 0,

    /// <summary>An open input.</summary>
    Open = 1,

    /// <summary>Anything that differs from run to run.</summary>
    Measured = 2,

    /// <summary>A choice between two values, which only a float variable can hold.</summary>
    Selected = 4,

    /// <summary>A value that a run-time loop changes, of which nothing more is known.</summary>
    Carried = 8,

    /// <summary>Any operation that is not written with + - * and / alone.</summary>
    Function = 16,
}

/// <summary>
/// A <c>Real</c>, as the exact sequence of floating-point operations that gives it. Computing with
/// one emits nothing. Each use decides how to get its value, since most targets have no floats.
/// Values share their parts, so a walk must remember the nodes that it has seen.
/// </summary>
internal abstract class PartialReal(RealTraits traits, long size, ValueSummary summary)
    : PartialValue(summary)
{
    protected PartialReal(RealTraits traits, long size)
        : this(traits, size, ValueSummary.OfLeaf(StableHash.Real) with { HasUnknownReal = true }) { }

    public RealTraits Traits { get; } = traits;

    /// <summary>How many nodes it has when written out as a tree. It saturates.</summary>
    public int Size { get; } = int.CreateSaturating(size);

    public bool IsMeasured => Has(RealTraits.Measured);

    public static PartialReal Of(PartialNat number)
    {
        if (number.IsKnown)
            return new KnownReal(number.Min);
        return new CountedReal(number);
    }

    public static PartialReal Select(Condition condition, PartialReal then, PartialReal otherwise)
    {
        if (condition == Condition.True || AreIdentical(then, otherwise))
            return then;
        if (condition == Condition.False)
            return otherwise;
        return new SelectedReal(condition, then, otherwise);
    }

    public bool Has(RealTraits any) => (Traits & any) != RealTraits.None;

    public override PartialValue?[] Children() => [];
}

internal sealed class KnownReal(double value)
    : PartialReal(RealTraits.None, size: 1, ValueSummary.OfLeaf(StableHash.OfReal(value)))
{
    public double Value { get; } = value;
}

internal sealed class OpenReal(string name) : PartialReal(RealTraits.Open, size: 1)
{
    public string Name { get; } = name;
}

/// <summary>A measured <c>Nat</c>, converted.</summary>
internal sealed class CountedReal(PartialNat number) : PartialReal(RealTraits.Measured, size: 1)
{
    public PartialNat Number { get; } = number;
}

/// <summary>What a float holds at the head of a loop. Without floats it is never written.</summary>
internal sealed class CarriedReal(Register register)
    : PartialReal(RealTraits.Measured | RealTraits.Carried, size: 1)
{
    public Register Register { get; } = register;
}

/// <summary>What a variable holds where the arms of a branch join.</summary>
internal sealed class SelectedReal(Condition condition, PartialReal then, PartialReal otherwise)
    : PartialReal(
        then.Traits | otherwise.Traits | RealTraits.Measured | RealTraits.Selected,
        1L + then.Size + otherwise.Size
    )
{
    public Condition Condition { get; } = condition;

    public PartialReal Then { get; } = then;

    public PartialReal Otherwise { get; } = otherwise;
}

internal sealed class UnaryReal(UnaryOperator function, PartialReal operand)
    : PartialReal(TraitsOf(function, operand), 1L + operand.Size)
{
    public UnaryOperator Operator { get; } = function;

    public PartialReal Operand { get; } = operand;

    private static RealTraits TraitsOf(UnaryOperator function, PartialReal operand)
    {
        if (function == UnaryOperator.Negate)
            return operand.Traits;
        return operand.Traits | RealTraits.Function;
    }
}

internal sealed class BinaryReal(BinaryOperator sign, PartialReal left, PartialReal right)
    : PartialReal(TraitsOf(sign, left, right), 1L + left.Size + right.Size)
{
    /// <summary>A power up to this is written as a product.</summary>
    private const int MaxFactors = 8;

    public BinaryOperator Operator { get; } = sign;

    public PartialReal Left { get; } = left;

    public PartialReal Right { get; } = right;

    /// <summary>Whether raising to this power is a short product.</summary>
    public static bool IsSmallExponent(PartialReal exponent) =>
        exponent is KnownReal { Value: >= 0 and <= MaxFactors } known && double.IsInteger(known.Value);

    private static RealTraits TraitsOf(BinaryOperator sign, PartialReal left, PartialReal right)
    {
        var traits = left.Traits | right.Traits;
        if (sign == BinaryOperator.Power && !IsSmallExponent(right))
            return traits | RealTraits.Function;
        return traits;
    }
}
