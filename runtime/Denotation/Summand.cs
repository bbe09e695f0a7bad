using Qplc.Language.Core;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// A type denotes a direct sum of matrix algebras, and this names one of them: the classical shape of a value, whose qubits from left
/// to right make up the algebra. <c>fold</c> is an isomorphism, so it is left out.
/// </summary>
internal sealed class Summand : IEquatable<Summand>
{
    public static readonly Summand Unit = new(Form.Unit);
    public static readonly Summand Qubit = new(Form.Qubit);

    private readonly Form form;
    private readonly Summand? first;
    private readonly Summand? second;
    private readonly int hash;

    private Summand(Form form, long number = 0, Summand? first = null, Summand? second = null)
    {
        (this.form, Number, this.first, this.second) = (form, number, first, second);
        Qubits = form == Form.Qubit ? 1 : (first?.Qubits ?? 0) + (second?.Qubits ?? 0);
        Parts = 1 + (first?.Parts ?? 0) + (second?.Parts ?? 0);
        hash = HashCode.Combine(form, number, first, second);
    }

    private enum Form
    {
        Unit,
        Qubit,

        /// <summary>That many <c>right</c>s around <c>left ()</c>.</summary>
        Numeral,
        Left,
        Right,
        Pair,
    }

    public int Qubits { get; }

    /// <summary>How many constructors it takes to write out, with each copy counted again.</summary>
    public double Parts { get; }

    /// <summary>The value of a <c>Nat</c>.</summary>
    public long Number { get; }

    public (Summand First, Summand Second) Halves => (first!, second!);

    public (Side Side, Summand Content) Opened =>
        form != Form.Numeral ? (form == Form.Left ? Side.Left : Side.Right, first!)
        : Number == 0 ? (Side.Left, Unit)
        : (Side.Right, Numeral(Number - 1));

    public static Summand Numeral(long number) => new(Form.Numeral, number);

    public static Summand Pair(Summand first, Summand second) => new(Form.Pair, 0, first, second);

    public static Summand Inject(Side side, Summand content) =>
        (side, content.form) switch
        {
            (Side.Left, Form.Unit) => Numeral(0),
            (Side.Right, Form.Numeral) when content.Number < long.MaxValue => Numeral(content.Number + 1),
            _ => new(side == Side.Left ? Form.Left : Form.Right, 0, content),
        };

    public bool Equals(Summand? other)
    {
        for (Stack<(Summand?, Summand?)> pending = new([(this, other)]); pending.TryPop(out var next); )
        {
            var (a, b) = next;
            if (ReferenceEquals(a, b))
                continue;
            if (a is null || b is null || (a.hash, a.form, a.Number) != (b.hash, b.form, b.Number))
                return false;
            pending.Push((a.first, b.first));
            pending.Push((a.second, b.second));
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as Summand);

    public override int GetHashCode() => hash;
}
