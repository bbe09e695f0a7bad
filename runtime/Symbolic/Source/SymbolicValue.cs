using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Source;

/// <summary>A QPL value whose tags and numbers may depend on coins. A <c>fold</c> is not kept.</summary>
internal abstract class SymbolicValue(bool hasQubits)
{
    public bool HasQubits => hasQubits;
}

internal sealed class UnitValue : SymbolicValue
{
    private UnitValue()
        : base(hasQubits: false) { }

    public static UnitValue Instance { get; } = new();
}

internal sealed class QubitValue(int label) : SymbolicValue(hasQubits: true)
{
    public int Label => label;
}

internal sealed class PairValue(SymbolicValue first, SymbolicValue second)
    : SymbolicValue(first.HasQubits || second.HasQubits)
{
    public SymbolicValue First => first;

    public SymbolicValue Second => second;
}

/// <summary>A sum, with the content of each side that it can be on.</summary>
internal sealed class SumValue(Bit isRight, SymbolicValue? left, SymbolicValue? right)
    : SymbolicValue(left is { HasQubits: true } || right is { HasQubits: true })
{
    public Bit IsRight => isRight;

    public SymbolicValue? Left => left;

    public SymbolicValue? Right => right;

    public static SumValue Of(Bit bit) => new(bit, UnitValue.Instance, UnitValue.Instance);
}

/// <summary>A <c>Nat</c>, in binary.</summary>
internal sealed class NumberValue(Word number) : SymbolicValue(hasQubits: false)
{
    public static NumberValue Zero { get; } = new(Word.Zero);

    public Word Number => number;
}
