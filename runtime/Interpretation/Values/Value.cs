namespace Qplc.Runtime.Interpretation.Values;

/// <summary>
/// A QPL value as one tagged word. A word that is not negative is a numeral, so the default is 0.
/// Any other word is the complement of an index and a <see cref="ValueKind"/>.
/// </summary>
/// <remarks>
/// <c>fold</c> and <c>unfold</c> leave a value as it is. <see cref="ValueHeap"/> interns compound
/// values, so two values are equal exactly when their words are.
/// </remarks>
internal readonly record struct Value(long Word)
{
    private const int KindBits = 3;
    private const int KindMask = (1 << KindBits) - 1;

    public static Value Unit => Tagged(ValueKind.Unit, 0);

    /// <summary>The empty list is <c>left ()</c>, as 0 is.</summary>
    public static Value Nil => Numeral(0);

    public ValueKind Kind => Word >= 0 ? ValueKind.Numeral : (ValueKind)(~Word & KindMask);

    /// <summary>The number that a numeral stands for.</summary>
    public long Number => Word;

    /// <summary>A qubit's label, or where the heap keeps a larger value.</summary>
    public int Index => (int)(~Word >> KindBits);

    public static Value Numeral(long number) => new(number);

    public static Value Qubit(int label) => Tagged(ValueKind.Qubit, label);

    public static Value Tagged(ValueKind kind, int index)
    {
        var payload = ((long)index << KindBits) | (long)kind;
        return new Value(~payload);
    }
}
