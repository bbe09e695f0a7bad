namespace Qplc.Compiler.Legalisation;

/// <summary>
/// Says which operations a run may go through after it has stopped. Its qubits and registers then
/// hold anything, so that rules out a loop, which might not end, and arithmetic, which might fail.
/// </summary>
internal sealed class HarmlessOperations
{
    private readonly Dictionary<Routine, bool> routines = [];

    /// <param name="operation">The routines that it calls have had their stops lowered.</param>
    /// <param name="reasons">What the run may have stopped for. Only its first reason may count.</param>
    public bool Contains(Operation operation, IEnumerable<StopReason> reasons)
    {
        foreach (var part in RegisterUse.SelfAndDescendants(operation))
        {
            if (!IsHarmless(part))
                return false;
            if (part is Stop stop && reasons.Any(reason => reason != stop.Reason))
                return false;
        }

        return true;
    }

    private static bool CannotFail(Expression expression) =>
        expression.DescendantsAndSelf().All(IsTestOrConstant);

    private static bool IsTestOrConstant(Expression part) =>
        part switch
        {
            Truth or IsSet or Not or And or Or or Xor => true,
            AtLeast or Exactly or Digit => true,
            Number number => number.Counter is null,
            _ => false,
        };

    private bool IsHarmless(Operation part) =>
        part switch
        {
            Apply gate => !RegisterUse.Reads(gate).Any(),
            Fence or Allocate or Readout or Stop => true,
            Assign assign => CannotFail(assign.Value),
            Branch branch => CannotFail(branch.Condition),
            Invoke call => IsHarmlessCall(call),
            Loop or Indexed or ArrayAccess => false,
            _ => throw Unexpected.Kind(part),
        };

    private bool IsHarmlessCall(Invoke call)
    {
        // A routine that may stop returns its own flags, which would overwrite the caller's.
        var routine = call.Routine;
        if (routine.Results.Length > call.Results.Length || !call.Arguments.All(CannotFail))
            return false;
        if (DeepStack.IsLow)
            return DeepStack.Continue(IsHarmlessCall, call);

        if (!routines.TryGetValue(routine, out var isHarmless))
        {
            isHarmless = routine.Body.Descendants().All(IsHarmless);
            routines[routine] = isHarmless;
        }

        return isHarmless;
    }
}
