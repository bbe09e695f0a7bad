using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// A number, or the length of a list, that a loop carries with only pairs and sums around it.
/// </summary>
internal readonly record struct LoopSize(Variable Variable, Position Position)
{
    public bool IsLength => Position.Type.IsList;

    /// <summary>The size of a variable that is itself a number.</summary>
    public static LoopSize OfNumber(Variable variable) =>
        new(variable, LayoutCursor.Root.PositionOf(InternedType.Nat));
}
