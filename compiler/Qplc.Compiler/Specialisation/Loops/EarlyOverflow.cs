using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// Checks the limits on a loop's lists in the middle of an iteration. A list that is past its limit
/// would overflow at the back edge. Overflowing before the next qubit is made frees the extra slot
/// for it.
/// </summary>
internal static class EarlyOverflow
{
    public static void CheckLists(SymbolicState state)
    {
        foreach (var limit in state.Frame.ListLimits)
        {
            if (state.Variables.GetValueOrDefault(limit.List) is not PartialList { HasWires: true } list)
                continue;
            var (minLength, maxLength) = list.LengthRange;
            if (minLength <= limit.MaxLength && limit.MaxLength < maxLength)
                state.Variables[limit.List] = Truncate(list, limit, state);
        }
    }

    private static PartialList Truncate(PartialList list, ListLimit limit, SymbolicState state)
    {
        var slotCount = (int)limit.MaxLength - list.FrontCount;
        state.EmitIf(list.End.Length.AtLeast(slotCount + 1), limit.Overflow);
        return QubitCount.Truncate(list, slotCount, state);
    }
}
