using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.State;

/// <summary>
/// Limits the length of a list by the number of qubits that are alive. Ranges alone cannot see that
/// one list grows only as another shrinks, and would give a program that only rearranges its
/// qubits ever more slots.
/// <code>
/// (low, high) = partition(l); l = append(low, high)    ⇒    l is no longer than it was
/// </code>
/// </summary>
internal static class QubitCount
{
    /// <summary>More qubits than any layout has room for.</summary>
    public const long Unbounded = 1L << 32;

    /// <summary>Learns that the variables hold no more than so many qubits.</summary>
    public static void Limit(SymbolicState state, long maxQubits)
    {
        if (maxQubits < state.MaxQubits)
            state.Frame = state.Frame with { QubitAllowance = maxQubits - state.QubitBalance };
    }

    /// <summary>The most qubits that some variables can hold, given what the others surely do.</summary>
    public static long RoomFor(ICollection<Variable> variables, SymbolicState state)
    {
        // A temporary may be the rest of an indexed list, whose vacant slots look like items.
        var named = state.Variables.Where(other => !other.Key.IsTemporary);
        var others = named.Where(other => !variables.Contains(other.Key));
        return state.MaxQubits - others.Sum(other => (long)other.Value.Summary.MinQubits);
    }

    /// <summary>Drops the slots of these variables that there are too few qubits to fill.</summary>
    public static void Trim(IEnumerable<Variable> variables, SymbolicState state)
    {
        var uncertain = variables.Where(variable => MayBeVacant(state.Variables[variable])).ToHashSet();
        if (uncertain.Count == 0)
            return;

        var room = RoomFor(uncertain, state);
        foreach (var variable in uncertain)
            state.Variables[variable] = Trim(state.Variables[variable], room, state);
    }

    /// <summary>A list with its later slots released. They must be vacant on this path.</summary>
    public static PartialList Truncate(PartialList list, int slotCount, SymbolicState state)
    {
        var (front, back) = list.Split();
        state.ReleaseVacant(back.WiresFrom(slotCount));
        var length = back.Length.Within(back.Length.Min, slotCount);
        return new PartialSlots(list.Type, length, back.Slots[..slotCount]).Prepend(front);
    }

    private static bool MayBeVacant(PartialValue value) => value.Summary.MinQubits < value.Summary.MaxQubits;

    /// <summary>The two sides of a sum may share wires, so neither may release any.</summary>
    private static PartialValue Trim(PartialValue value, long room, SymbolicState state)
    {
        if (value.Summary.MaxQubits <= room)
            return value;
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Trim(value, room, state));

        return value switch
        {
            PartialPair pair => new PartialPair(
                Trim(pair.First, room, state),
                Trim(pair.Second, room, state)
            ),
            PartialSum { Left: null } sum => TrimSide(sum, isRight: true),
            PartialSum { Right: null } sum => TrimSide(sum, isRight: false),
            PartialList list => TrimList(list, room, state),
            _ => value,
        };

        PartialSum TrimSide(PartialSum sum, bool isRight)
        {
            var content = Trim(sum.Side(isRight)!, room, state);
            return PartialSum.Of(isRight, content);
        }
    }

    private static PartialList TrimList(PartialList list, long room, SymbolicState state)
    {
        var back = list.End;
        long needed = list.Summary.MinQubits;
        for (var slot = (int)back.Length.Min; slot < back.Length.Max; slot++)
        {
            needed += back.Slots[slot].Summary.MinQubits;
            if (needed > room)
                return Truncate(list, slot, state);
        }

        return list;
    }
}
