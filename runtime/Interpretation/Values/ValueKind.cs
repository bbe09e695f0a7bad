namespace Qplc.Runtime.Interpretation.Values;

/// <summary>What a <see cref="Value"/> is. <see cref="ValueHeap"/> holds the larger kinds.</summary>
internal enum ValueKind
{
    /// <summary>
    /// Some number of <c>right</c>s around <c>left ()</c>. Storing only the number lets a large
    /// <c>Nat</c> fit in one word.
    /// </summary>
    Numeral,
    Qubit,
    Unit,
    Real,

    /// <summary>
    /// <c>right (head, tail)</c>, where the tail is <c>left ()</c> or another of this kind. A
    /// <see cref="ListTable"/> stores it, so that any item can be reached quickly.
    /// </summary>
    List,
    Left,
    Right,
    Pair,
}
