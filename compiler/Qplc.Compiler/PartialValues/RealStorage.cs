namespace Qplc.Compiler.PartialValues;

/// <summary>A <c>Real</c>. It takes a cell, unless it is the same in every run.</summary>
internal sealed class RealStorage(PartialReal? fixedValue)
    : StorageLayout(0, fixedValue is null ? 1 : 0, fixedValue?.Summary.Hash ?? StableHash.Real)
{
    public static readonly RealStorage Varying = new(null);

    /// <summary>A constant, or a function of open inputs.</summary>
    public PartialReal? FixedValue { get; } = fixedValue;

    public bool IsFixedAt(PartialReal value) =>
        FixedValue is not null && PartialValue.AreIdentical(FixedValue, value);

    protected override PartialValue Read(ArraySegment<Wire> wires, ArraySegment<Expression> cells)
    {
        if (FixedValue is not null)
            return FixedValue;
        if (cells[0] is RealVariable variable)
            return new CarriedReal(variable.Register);
        return ((DeferredReal)cells[0]).Value;
    }

    protected override bool HasSameStructure(StorageLayout other)
    {
        if (other is not RealStorage real)
            return false;
        if (FixedValue is null)
            return real.FixedValue is null;
        return real.IsFixedAt(FixedValue);
    }
}

/// <summary>
/// What stands in the cell of a <c>Real</c>. It never reaches a circuit: only the head of a loop
/// needs the value in a register, and computes it then.
/// </summary>
internal sealed record DeferredReal(PartialReal Value) : Expression;
