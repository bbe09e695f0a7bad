using Qplc.Compiler.Legalisation;

namespace Qplc.Compiler.Targets;

/// <summary>
/// Checks a finished circuit against its target's capabilities. A breach is a fault in the compiler, and nothing is written.
/// </summary>
internal static class TargetRules
{
    public static string? Breach(PlacedCircuit placed, Target target)
    {
        var result = placed.Circuit.Result;
        if (
            !target.AssignsResult
            && target.HasAssignment
            && MeasuredResults.Direct(placed.Circuit).Count < result.Length
        )
            return "a bit of 'result' is not written by one measurement outside any branch";
        if (
            !target.HasAssignment
            && (!result.All(bit => bit is IsSet) || result.Distinct().Count() < result.Length)
        )
            return "a bit of 'result' is computed";
        return placed
            .Body.Routines()
            .Select(routine => (routine.Body, Width: routine.Inputs.Length))
            .Append((placed.Body, placed.Width))
            .SelectMany(unit =>
                unit.Body.Descendants().Select(operation => Breach(operation, unit.Width, target))
            )
            .FirstOrDefault(breach => breach is not null);
    }

    private static string? Breach(Operation operation, int width, Target target) =>
        operation switch
        {
            _ when !AreQubits(operation.OwnWires(), width) =>
                "an operation repeats a qubit, or names one that is not declared",
            Stop or Release or Rename => $"a {operation.GetType().Name} was not lowered",
            Apply gate when !gate.Angles.All(double.IsFinite) => "an angle is not finite",
            Apply
            {
                Gate: StandardGate.CRx or StandardGate.CRy or StandardGate.CRz,
                Angles: [< 0 or >= 2 * Math.PI]
            } => "a controlled rotation is outside [0, 2π)",
            Loop when !target.HasLoops => "there is a loop",
            Loop { Condition: Truth } when !target.HasEndlessLoops => "a loop's guard is a constant",
            Invoke when !target.HasRoutines => "there is a call",
            Assign or SwapAt when !target.HasAssignment => "there is an assignment or a run-time index",
            Branch { Condition: not (IsSet or Not(IsSet)) }
            or Loop { Condition: not (IsSet or Not(IsSet)) } when !target.HasAssignment =>
                "a condition is not one bit",
            Branch branch
                when !target.HasNesting && !branch.Then.Concat(branch.Else).All(inner => inner is Apply) =>
                "a branch holds more than gates",
            _ => null,
        };

    private static bool AreQubits(ImmutableArray<Wire> wires, int width) =>
        wires switch
        {
            [var only] => only.Id < width,
            [var a, var b] => a != b && a.Id < width && b.Id < width,
            _ => wires.All(wire => wire.Id < width) && wires.Distinct().Count() == wires.Length,
        };
}
