namespace Qplc.Runtime.Interpretation.Values;

/// <summary>The kinds from <see cref="Left"/> on are compound: their parts are in the heap.</summary>
internal enum ValueKind
{
    /// <summary>
    /// Some number of <c>right</c>s around <c>left ()</c>. Storing only the number lets a large
    /// <c>Nat</c> fit in one word.
    /// </summary>
    Numeral,
    Qubit,
    Unit,
    Left,
    Right,
    Pair,
}
