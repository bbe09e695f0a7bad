namespace Qplc.Runtime.Interpretation;

internal enum ValueKind
{
    /// <summary>That many <c>right</c>s around <c>left ()</c>, which makes a large <c>Nat</c> small.</summary>
    Numeral,
    Qubit,
    Unit,
    Left,
    Right,
    Pair,
}

/// <summary>
/// A value in one word, in which <c>fold</c> is unseen. Its parts are in a <see cref="ValueHeap"/>, which makes each value once, so
/// equal values are equal words at any depth. The default is the numeral 0.
/// </summary>
internal readonly record struct Value(long Word)
{
    private const int KindBits = 3;

    public static Value Unit => Of(ValueKind.Unit, 0);

    public ValueKind Kind => Word >= 0 ? ValueKind.Numeral : (ValueKind)(~Word & ((1 << KindBits) - 1));

    public long Number => Word;

    /// <summary>A qubit's label, or the place of the parts in the heap.</summary>
    public int Index => (int)(~Word >> KindBits);

    public static Value Numeral(long number) => new(number);

    public static Value Qubit(int label) => Of(ValueKind.Qubit, label);

    public static Value Of(ValueKind kind, int index) => new(~(((long)index << KindBits) | (long)kind));
}
