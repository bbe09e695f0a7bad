using Qplc.Language.Core;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Interpretation.Values;

namespace Qplc.Runtime.Interpretation;

/// <summary>Counts what a <see cref="CutOff"/> limits, and says when a branch has gone past it.</summary>
internal sealed class CutOffRules(CutOff cutOff, ValueHeap heap)
{
    private readonly Dictionary<QplType, SizeMeasure> measuresByType = [];

    /// <summary>Types are slow to hash, so each instruction looks its type up only once.</summary>
    private readonly Dictionary<Instruction, SizeMeasure> measuresByFold = [];

    /// <summary>Checks the value that a <c>fold</c> builds.</summary>
    public bool IsTooLarge(Instruction fold, Value value) =>
        !fold.IsLiteral && MeasureFor(fold).SizeOf(value) > cutOff.Bound;

    /// <summary>
    /// Checks a numeral, a result of arithmetic, or a number of new qubits. The compiler works out
    /// its range, unless a <c>while</c> or a recursion may make it grow without end.
    /// </summary>
    public bool IsOutOfBound(Instruction instruction, CallCounts calls, long number) =>
        number > cutOff.Bound && (instruction.IsInWhile || calls.IsInOpenLoop);

    public bool AreTooManyIterations(long iterations) => cutOff.LimitsIterations && iterations > cutOff.Bound;

    public bool AreTooManyCalls(CallCounts calls, Routine callee) =>
        calls.Active[callee.Number] > cutOff.Bound + 1 || AreTooManyIterations(calls.Iterations);

    /// <summary>
    /// The count after one more iteration. It stops just past the bound, so that an endless loop
    /// in a static branch still comes back to the same configuration, and is seen to diverge.
    /// </summary>
    public long CountIteration(long iterations)
    {
        if (cutOff.LimitsIterations && iterations <= cutOff.Bound)
            return iterations + 1;
        return iterations;
    }

    /// <summary>The counts of the new frame that a call begins.</summary>
    public static CallCounts CountCall(CallCounts calls, Instruction call)
    {
        var callee = call.Callee!;
        var active = CallCounts.Add(calls.Active, callee, 1);
        return new CallCounts(calls.Indexed, active, Entry: callee, Iterations: 0, IsInOpenLoop(calls, call));
    }

    /// <summary>
    /// The counts after a tail call. The callee takes the caller's place among the active calls,
    /// except that the procedure which began the frame stays counted, once, until the frame ends.
    /// </summary>
    public CallCounts CountTailCall(CallCounts calls, Routine caller, Instruction call)
    {
        var callee = call.Callee!;
        var active = calls.Active;
        if (caller != calls.Entry)
            active = CallCounts.Add(active, caller, -1);
        if (callee != calls.Entry)
            active = CallCounts.Add(active, callee, 1);

        var iterations = calls.Iterations;
        if (cutOff.LimitsIterations && callee.ReachesByTailCalls(caller))
            iterations = CountIteration(iterations);

        return new CallCounts(calls.Indexed, active, calls.Entry, iterations, IsInOpenLoop(calls, call));
    }

    private static bool IsInOpenLoop(CallCounts caller, Instruction call) =>
        caller.IsInOpenLoop || call.IsInWhile || call.Callee!.IsRecursive;

    private SizeMeasure MeasureFor(Instruction instruction)
    {
        if (measuresByFold.TryGetValue(instruction, out var measure))
            return measure;

        var type = ((Fold)instruction.Term!).Type;
        if (!measuresByType.TryGetValue(type, out measure))
        {
            measure = new SizeMeasure((InductiveType)type, heap);
            measuresByType[type] = measure;
        }

        measuresByFold[instruction] = measure;
        return measure;
    }
}
