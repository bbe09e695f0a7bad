namespace Qplc.Runtime.States.Factors;

/// <summary>
/// Where a qubit's state is kept: at a position of a factor. A classical qubit, which is |0⟩ or |1⟩,
/// has no factor, and its position is its value. So the default slot is |0⟩.
/// </summary>
internal readonly record struct Slot(Factor? Factor, int Position)
{
    public bool IsClassical => Factor is null;

    public bool IsZero => Factor is null && Position == 0;

    public bool IsOne => Factor is null && Position == 1;

    public static Slot Classical(bool value) => new(null, Convert.ToInt32(value));
}
