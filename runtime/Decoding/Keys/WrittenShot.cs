namespace Qplc.Runtime.Decoding.Keys;

/// <summary>How a key is written, which says much about the order of its bits.</summary>
internal enum Notation
{
    /// <summary><c>011</c>, which Qiskit writes in the opposite order to every other tool.</summary>
    BitString,

    /// <summary><c>0x3</c>, which only Qiskit writes.</summary>
    Hexadecimal,

    /// <summary><c>3</c>: a tool's bit string, read as a number.</summary>
    Integer,

    /// <summary><c>[1, 1, 0]</c>, as a row of a NumPy array.</summary>
    Array,

    /// <summary><c>(1, 1, 0)</c> or <c>[One, One, Zero]</c>, which always start at index 0.</summary>
    Sequence,
}

/// <summary>One key, taken apart.</summary>
/// <param name="Digits">Its bits from left to right. A number has no leading zeros.</param>
internal readonly record struct WrittenShot(string Digits, Notation Notation)
{
    /// <summary>Whether the key kept its registers apart, and the others were dropped.</summary>
    public bool IsResultAlone { get; init; }

    /// <summary>Whether a qubit was lost, for any register. Its digit is then 0.</summary>
    public bool IsLost { get; init; }

    public bool IsNumber => Notation is Notation.Hexadecimal or Notation.Integer;

    public bool IsList => Notation is Notation.Array or Notation.Sequence;
}
