using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Runtime.Denotation.Domains;

namespace Qplc.Runtime.Tracing;

/// <summary>
/// A value of the paper's grammar. It holds pointers to qubits, and not the qubits themselves.
/// Its <see cref="Summand"/> and its <see cref="Pointers"/> together are its denotation.
/// </summary>
internal abstract class PaperValue(Summand summand)
{
    /// <summary>The only value of the unit type, which the paper writes as ∗.</summary>
    public static PaperValue Unit { get; } = new UnitValue();

    public Summand Summand { get; } = summand;

    public abstract QplType Type { get; }

    public static PaperValue Bit(Side side) => new InjectedValue(side, QplType.Bit, Unit);

    /// <summary>The qubits that it points to, from left to right.</summary>
    public IEnumerable<int> Pointers()
    {
        Stack<PaperValue> pending = new([this]);
        while (pending.TryPop(out var value))
        {
            if (value is PointerValue pointer)
                yield return pointer.Qubit;

            var quantumChildren = value.Children().Where(child => child.Summand.QubitCount > 0);
            foreach (var child in quantumChildren.Reverse())
                pending.Push(child);
        }
    }

    public PaperValue[] Children() =>
        this switch
        {
            InjectedValue injected => [injected.Content],
            FoldedValue folded => [folded.Content],
            PairValue pair => [pair.First, pair.Second],
            UnitValue or PointerValue or NumeralValue or RealNumberValue => [],
            _ => throw new UnreachableException(),
        };

    /// <summary>The same value, with each pointer changed.</summary>
    public PaperValue Renumber(Func<int, int> newNumber)
    {
        if (Summand.QubitCount == 0)
            return this;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Renumber, newNumber);

        switch (this)
        {
            case PointerValue pointer:
                return new PointerValue(newNumber(pointer.Qubit));
            case InjectedValue injected:
                var content = injected.Content.Renumber(newNumber);
                return new InjectedValue(injected.Side, injected.SumType, content);
            case FoldedValue folded:
                return new FoldedValue(folded.Type, folded.Content.Renumber(newNumber));
            case PairValue pair:
                return new PairValue(pair.First.Renumber(newNumber), pair.Second.Renumber(newNumber));
            default:
                throw new UnreachableException("No other value holds qubits.");
        }
    }

    private sealed class UnitValue() : PaperValue(Summand.Unit)
    {
        public override QplType Type => QplType.Unit;
    }
}

/// <summary>A qubit of ρ, counted from 0. The paper and the text of a trace count from 1.</summary>
internal sealed class PointerValue(int qubit) : PaperValue(Summand.Qubit)
{
    public int Qubit { get; } = qubit;

    public override QplType Type => QplType.Qubit;
}

/// <summary><c>left v</c> or <c>right v</c>.</summary>
internal sealed class InjectedValue(Side side, SumType sumType, PaperValue content)
    : PaperValue(Summand.Inject(side, content.Summand))
{
    public Side Side { get; } = side;

    public SumType SumType { get; } = sumType;

    public PaperValue Content { get; } = content;

    public override QplType Type => SumType;
}

/// <summary><c>(v, w)</c>.</summary>
internal sealed class PairValue(PaperValue first, PaperValue second)
    : PaperValue(Summand.Pair(first.Summand, second.Summand))
{
    public PaperValue First { get; } = first;

    public PaperValue Second { get; } = second;

    public override QplType Type { get; } = new ProductType(first.Type, second.Type);
}

/// <summary><c>fold v</c>.</summary>
internal sealed class FoldedValue(QplType type, PaperValue content) : PaperValue(content.Summand)
{
    public PaperValue Content { get; } = content;

    public override QplType Type { get; } = type;
}

internal sealed class RealNumberValue(Summand number) : PaperValue(number)
{
    public override QplType Type => QplType.Real;
}

/// <summary>A <c>Nat</c>: short for that many folded <c>right</c>s around a folded <c>left</c>.</summary>
internal sealed class NumeralValue(long number) : PaperValue(Summand.Numeral(number))
{
    private static readonly SumType UnfoldedNat = (SumType)QplType.Nat.Unfold();

    public override QplType Type => QplType.Nat;

    /// <summary>What is inside the outermost <c>fold</c>.</summary>
    public PaperValue Unfold()
    {
        if (Summand.Number == 0)
            return new InjectedValue(Side.Left, UnfoldedNat, Unit);
        return new InjectedValue(Side.Right, UnfoldedNat, new NumeralValue(Summand.Number - 1));
    }
}
