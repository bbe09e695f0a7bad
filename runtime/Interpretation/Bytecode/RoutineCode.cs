namespace Qplc.Runtime.Interpretation.Bytecode;

/// <summary>The instructions of a routine, and the number of slots in each of its frames.</summary>
internal sealed record RoutineCode(Instruction[] Instructions, int SlotCount)
{
    /// <summary>Where a procedure finds its argument.</summary>
    public const int InputSlot = 0;
}
