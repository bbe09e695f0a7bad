using System.Runtime.InteropServices;

namespace Qplc.Runtime.Interpretation;

/// <summary>
/// One active call. A running branch changes its frames in place. When it pauses they are frozen, so that branches can share them, and
/// whoever goes on works on a copy.
/// </summary>
internal sealed class Frame(Routine routine, Value[] slots, Frame? caller, CallCounts calls)
{
    private readonly Frame? main = caller?.main ?? caller;
    private int? frozenHash;

    public Routine Routine { get; } = routine;

    public Instruction[] Code { get; } = routine.Code.Instructions;

    /// <summary>A slot that holds no variable is the default, so that what was consumed keeps no branches apart.</summary>
    public Value[] Slots { get; } = slots;

    public Frame? Caller { get; } = caller;

    public CallCounts Calls { get; } = calls;

    /// <summary>The place of the next instruction. In a caller, the call is just before it.</summary>
    public int Next { get; set; }

    public int PlaceInMain => (main ?? this).Next;

    public Value Take(int slot)
    {
        var value = Slots[slot];
        Slots[slot] = default;
        return value;
    }

    public Frame Thawed() =>
        frozenHash is null ? this : new(Routine, [.. Slots], Caller, Calls) { Next = Next };

    /// <summary>Freezes this frame and its callers, and gives their hash.</summary>
    public int Freeze()
    {
        if (Caller is { frozenHash: null })
        {
            Stack<Frame> callers = [];
            for (var frame = Caller; frame is { frozenHash: null }; frame = frame.Caller)
                callers.Push(frame);
            while (callers.TryPop(out var outermost))
                outermost.Freeze();
        }

        if (frozenHash is null)
        {
            HashCode hash = new();
            hash.AddBytes(MemoryMarshal.AsBytes(Slots.AsSpan()));
            frozenHash = HashCode.Combine(hash.ToHashCode(), Routine.Number, Next, Calls, Caller?.frozenHash);
        }

        return frozenHash.Value;
    }

    public static bool AreEqual(Frame? a, Frame? b)
    {
        for (; a != b; (a, b) = (a.Caller, b.Caller))
        {
            if (a is null || b is null || a.Routine != b.Routine || a.Next != b.Next || a.Calls != b.Calls)
                return false;
            if (!a.Slots.AsSpan().SequenceEqual(b.Slots))
                return false;
        }

        return true;
    }
}
