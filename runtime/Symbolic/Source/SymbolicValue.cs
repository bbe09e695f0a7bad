using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Source;

/// <summary>A QPL value whose tags and numbers may depend on coins. A <c>fold</c> is not kept.</summary>
internal abstract class SymbolicValue(bool mayHaveQubits)
{
    public bool MayHaveQubits => mayHaveQubits;
}

internal sealed class UnitValue : SymbolicValue
{
    private UnitValue()
        : base(mayHaveQubits: false) { }

    public static UnitValue Instance { get; } = new();
}

internal sealed class QubitValue(int label) : SymbolicValue(mayHaveQubits: true)
{
    public int Label => label;
}

internal sealed class PairValue(SymbolicValue first, SymbolicValue second)
    : SymbolicValue(first.MayHaveQubits || second.MayHaveQubits)
{
    public SymbolicValue First => first;

    public SymbolicValue Second => second;
}

/// <summary>A sum, with the content of each side that it can be on.</summary>
internal sealed class SumValue(Bit isRight, SymbolicValue? left, SymbolicValue? right)
    : SymbolicValue(left is { MayHaveQubits: true } || right is { MayHaveQubits: true })
{
    public Bit IsRight => isRight;

    public SymbolicValue? Left => left;

    public SymbolicValue? Right => right;

    /// <summary>For the cell of a list, that list as <see cref="ListAlgebra"/> has once indexed it.</summary>
    public ListValue? Indexed { get; set; }

    public static SumValue Of(Bit bit) => new(bit, UnitValue.Instance, UnitValue.Instance);
}

/// <summary>A <c>Nat</c>, in binary.</summary>
internal sealed class NumberValue(Word number) : SymbolicValue(mayHaveQubits: false)
{
    public static NumberValue Zero { get; } = new(Word.Zero);

    public Word Number => number;
}

/// <summary>A <c>Real</c>. It is always known, so a choice between two splits the run.</summary>
internal sealed class FloatValue(double number) : SymbolicValue(mayHaveQubits: false)
{
    public double Number => number;
}
