using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Runtime.Denotation;

namespace Qplc.Runtime.Tracing;

/// <summary>A value of the paper's grammar. <see cref="Summand"/> and <see cref="Pointers"/> together are its denotation.</summary>
internal abstract class PaperValue(Summand summand)
{
    public static PaperValue Star { get; } = new StarValue();

    public Summand Summand { get; } = summand;

    public abstract QplType Type { get; }

    public static PaperValue Bit(Side side) => new InjectedValue(side, QplType.Bit, Star);

    /// <summary>Its qubits, from left to right.</summary>
    public IEnumerable<int> Pointers()
    {
        for (Stack<PaperValue> pending = new([this]); pending.TryPop(out var value); )
        {
            if (value is PointerValue pointer)
                yield return pointer.Qubit;
            foreach (var part in value.Parts().Where(part => part.Summand.Qubits > 0).Reverse())
                pending.Push(part);
        }
    }

    public PaperValue[] Parts() =>
        this switch
        {
            InjectedValue sum => [sum.Content],
            FoldedValue folded => [folded.Content],
            PairValue pair => [pair.First, pair.Second],
            _ => [],
        };

    public PaperValue Renumber(Func<int, int> number) =>
        Summand.Qubits == 0 ? this
        : DeepStack.IsLow ? DeepStack.Continue(Renumber, number)
        : this switch
        {
            PointerValue pointer => new PointerValue(number(pointer.Qubit)),
            InjectedValue sum => new InjectedValue(sum.Side, sum.Sum, sum.Content.Renumber(number)),
            FoldedValue folded => new FoldedValue(folded.Type, folded.Content.Renumber(number)),
            PairValue pair => new PairValue(pair.First.Renumber(number), pair.Second.Renumber(number)),
            _ => throw new UnreachableException(),
        };

    private sealed class StarValue() : PaperValue(Summand.Unit)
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

internal sealed class InjectedValue(Side side, SumType sum, PaperValue content)
    : PaperValue(Summand.Inject(side, content.Summand))
{
    public Side Side { get; } = side;

    public SumType Sum { get; } = sum;

    public PaperValue Content { get; } = content;

    public override QplType Type => Sum;
}

internal sealed class PairValue(PaperValue first, PaperValue second)
    : PaperValue(Summand.Pair(first.Summand, second.Summand))
{
    public PaperValue First { get; } = first;

    public PaperValue Second { get; } = second;

    public override QplType Type { get; } = new ProductType(first.Type, second.Type);
}

internal sealed class FoldedValue(QplType type, PaperValue content) : PaperValue(content.Summand)
{
    public PaperValue Content { get; } = content;

    public override QplType Type { get; } = type;
}

/// <summary>Short for that many folded <c>right</c>s around a folded <c>left</c>.</summary>
internal sealed class NumeralValue(long number) : PaperValue(Summand.Numeral(number))
{
    private static readonly SumType Unfolded = (SumType)QplType.Nat.Unfold();

    public override QplType Type => QplType.Nat;

    public PaperValue Content =>
        Summand.Number == 0
            ? new InjectedValue(Side.Left, Unfolded, Star)
            : new InjectedValue(Side.Right, Unfolded, new NumeralValue(Summand.Number - 1));
}
