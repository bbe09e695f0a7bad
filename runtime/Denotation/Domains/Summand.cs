using Qplc.Language.Core;

namespace Qplc.Runtime.Denotation.Domains;

/// <summary>
/// A type denotes a direct sum of matrix algebras, and this names one of them. It is the classical
/// shape of a value: the lists of qubits have one summand for each length. The value's qubits,
/// from left to right, make up the algebra. <c>fold</c> is an isomorphism, so it is left out.
/// </summary>
internal sealed class Summand : IEquatable<Summand>
{
    public static readonly Summand Unit = new(Kind.Unit);
    public static readonly Summand Qubit = new(Kind.Qubit) { QubitCount = 1 };

    private readonly Kind kind;

    /// <summary>The content of an injection, or the first half of a pair.</summary>
    private readonly Summand? first;
    private readonly Summand? second;
    private readonly int hash;

    private Summand(Kind kind, long number = 0, Summand? first = null, Summand? second = null)
    {
        this.kind = kind;
        this.first = first;
        this.second = second;
        hash = HashCode.Combine(kind, number, first, second);
        Number = number;
        QubitCount = (first?.QubitCount ?? 0) + (second?.QubitCount ?? 0);
        NodeCount = 1 + (first?.NodeCount ?? 0) + (second?.NodeCount ?? 0);
    }

    private enum Kind
    {
        Unit,
        Qubit,

        /// <summary>Some number of <c>right</c>s around <c>left ()</c>.</summary>
        Numeral,

        /// <summary><see cref="Number"/> holds the bits of a double.</summary>
        Real,
        Left,
        Right,
        Pair,
    }

    public int QubitCount { get; private init; }

    /// <summary>How many constructors it takes to write out. A shared part counts each time.</summary>
    public double NodeCount { get; }

    /// <summary>The value of a <c>Nat</c>.</summary>
    public long Number { get; }

    public static Summand Numeral(long number) => new(Kind.Numeral, number);

    /// <summary>Adding zero turns −0 into 0, so that equal numbers have the same bits.</summary>
    public static Summand Real(double number) => new(Kind.Real, BitConverter.DoubleToInt64Bits(number + 0.0));

    public static Summand Bit(bool isSet)
    {
        if (isSet)
            return Inject(Side.Right, Unit);
        return Inject(Side.Left, Unit);
    }

    public static Summand Pair(Summand first, Summand second) => new(Kind.Pair, 0, first, second);

    /// <summary>Builds <c>left content</c> or <c>right content</c>.</summary>
    public static Summand Inject(Side side, Summand content)
    {
        if (side == Side.Left)
        {
            if (content.kind == Kind.Unit)
                return Numeral(0);
            return new Summand(Kind.Left, first: content);
        }

        if (content.kind == Kind.Numeral && content.Number < long.MaxValue)
            return Numeral(content.Number + 1);
        return new Summand(Kind.Right, first: content);
    }

    /// <summary>The value of a <c>Real</c> or a <c>Nat</c>.</summary>
    public double ToDouble()
    {
        if (kind == Kind.Real)
            return BitConverter.Int64BitsToDouble(Number);
        return Number;
    }

    /// <summary>The inverse of <see cref="Pair"/>.</summary>
    public (Summand First, Summand Second) Unpair() => (first!, second!);

    /// <summary>The inverse of <see cref="Inject"/>.</summary>
    public (Side Side, Summand Content) Open() =>
        kind switch
        {
            Kind.Left => (Side.Left, first!),
            Kind.Right => (Side.Right, first!),
            Kind.Numeral when Number == 0 => (Side.Left, Unit),
            Kind.Numeral => (Side.Right, Numeral(Number - 1)),
            _ => throw new InvalidOperationException("Only a value of a sum type can be opened."),
        };

    /// <summary>A long list is a deep tree, so this keeps its own stack.</summary>
    public bool Equals(Summand? other)
    {
        Stack<(Summand?, Summand?)> pending = new([(this, other)]);
        while (pending.TryPop(out var next))
        {
            var (left, right) = next;
            if (ReferenceEquals(left, right))
                continue;
            if (left is null || right is null || !left.HasSameRoot(right))
                return false;

            pending.Push((left.first, right.first));
            pending.Push((left.second, right.second));
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as Summand);

    public override int GetHashCode() => hash;

    private bool HasSameRoot(Summand other) =>
        hash == other.hash && kind == other.kind && Number == other.Number;
}
