using System.Runtime.InteropServices;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Interpretation.Values;

namespace Qplc.Runtime.Interpretation;

/// <summary>
/// One active call. Frames are copy-on-write: a running branch changes them in place, pausing
/// freezes them so that branches can share them, and a branch that resumes one works on a copy.
/// </summary>
internal sealed class Frame
{
    private readonly Instruction[] code;

    /// <summary>The outermost frame, or null if this is it.</summary>
    private readonly Frame? mainFrame;

    /// <summary>The hash of this frame and its callers. It is null until the frame is frozen.</summary>
    private int? frozenHash;

    private Frame(Routine routine, Value[] slots, Frame? caller, CallCounts calls)
    {
        code = routine.Code.Instructions;
        mainFrame = caller?.mainFrame ?? caller;
        Routine = routine;
        Slots = slots;
        Caller = caller;
        Calls = calls;
    }

    public Routine Routine { get; }

    /// <summary>
    /// The values of the variables. A consumed variable's slot is cleared, so that what it held
    /// does not keep branches from merging.
    /// </summary>
    public Value[] Slots { get; }

    public Frame? Caller { get; }

    public CallCounts Calls { get; }

    /// <summary>The address of the next instruction.</summary>
    public int ProgramCounter { get; set; }

    /// <summary>How far the main program has come.</summary>
    public int MainProgramCounter => (mainFrame ?? this).ProgramCounter;

    public Instruction NextInstruction => code[ProgramCounter];

    /// <summary>In a caller's frame, this is the call.</summary>
    public Instruction PreviousInstruction => code[ProgramCounter - 1];

    private bool IsFrozen => frozenHash is not null;

    /// <summary>A frame at the start of a routine, with empty slots.</summary>
    public static Frame Start(Routine routine, Frame? caller, CallCounts calls) =>
        new(routine, new Value[routine.Code.SlotCount], caller, calls);

    /// <summary>Compares two frames and all their callers.</summary>
    public static bool AreStacksEqual(Frame? first, Frame? second)
    {
        // Branches share their outer frames, so the walk usually ends early.
        while (first != second)
        {
            if (first is null || second is null || !first.HasSameState(second))
                return false;
            first = first.Caller;
            second = second.Caller;
        }

        return true;
    }

    /// <summary>Consumes the value in a slot.</summary>
    public Value Take(int slot)
    {
        var value = Slots[slot];
        Slots[slot] = default;
        return value;
    }

    /// <summary>A frame that may be changed: this one, or a copy if this one is frozen.</summary>
    public Frame Thaw()
    {
        if (!IsFrozen)
            return this;
        return new Frame(Routine, [.. Slots], Caller, Calls) { ProgramCounter = ProgramCounter };
    }

    /// <summary>Freezes this frame and its callers, and returns their hash.</summary>
    public int Freeze()
    {
        if (Caller is { IsFrozen: false })
            FreezeCallers();

        frozenHash ??= ComputeHash();
        return frozenHash.Value;
    }

    /// <summary>Each hash includes the caller's, so the outermost frame goes first.</summary>
    private void FreezeCallers()
    {
        Stack<Frame> callers = [];
        for (var frame = Caller; frame is { IsFrozen: false }; frame = frame.Caller)
            callers.Push(frame);
        while (callers.TryPop(out var outermost))
            outermost.frozenHash = outermost.ComputeHash();
    }

    private int ComputeHash()
    {
        HashCode hash = new();
        hash.AddBytes(MemoryMarshal.AsBytes(Slots.AsSpan()));
        var slotsHash = hash.ToHashCode();
        return HashCode.Combine(slotsHash, Routine.Number, ProgramCounter, Calls, Caller?.frozenHash);
    }

    private bool HasSameState(Frame other) =>
        Routine == other.Routine
        && ProgramCounter == other.ProgramCounter
        && Calls == other.Calls
        && Slots.AsSpan().SequenceEqual(other.Slots);
}
