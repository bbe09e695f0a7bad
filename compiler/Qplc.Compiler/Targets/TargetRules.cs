namespace Qplc.Compiler.Targets;

/// <summary>
/// Checks a finished circuit against its target's capabilities. Unlike the validator, it runs in
/// every build. A violation is a fault in the compiler, and no file is written.
/// </summary>
internal static class TargetRules
{
    /// <summary>Describes the first rule that the circuit breaks, or returns null.</summary>
    public static string? FindViolation(PlacedCircuit placed, Target target)
    {
        if (InResult(placed.Circuit, target) is { } inResult)
            return inResult;

        foreach (var routine in placed.Body.Routines())
        {
            if (InBody(routine.Body, routine.Inputs.Length, target) is { } inRoutine)
                return inRoutine;
        }

        return InBody(placed.Body, placed.Width, target) ?? OnSomePath(placed, target);
    }

    /// <summary>The rules that depend on what a run has done before.</summary>
    private static string? OnSomePath(PlacedCircuit placed, Target target)
    {
        if (!target.ResetsAnyState && SuperposedResets.Find(placed).Count > 0)
            return "a qubit is reset without being measured first";
        if (target.ReturnsScratchBits && MayLeaveBitUnwritten(placed.Circuit))
            return "a run may leave a bit unwritten";

        // Cirq gives no table of results for a key that is measured twice.
        if (target.Dialect == Dialect.OpenQasm2 && MeasuresBitTwice(placed.Body))
            return "a bit is measured twice";
        return null;
    }

    private static bool MayLeaveBitUnwritten(Circuit circuit)
    {
        var written = RegisterUse.WritesWithin(circuit.Body);
        var returned = written.Concat(circuit.Result.SelectMany(RegisterUse.Reads));
        Liveness<Register> liveness = new(RegisterUse.Reads, RegisterUse.Writes);
        return !liveness.Analyse(circuit.Body, [.. returned]).IsEmpty;
    }

    private static bool MeasuresBitTwice(Block body)
    {
        HashSet<Register> measured = [];
        return !body.Descendants().OfType<Readout>().All(readout => measured.Add(readout.Flag));
    }

    private static string? InResult(Circuit circuit, Target target)
    {
        var bits = circuit.Result;
        if (!target.HasAssignment)
        {
            var distinctFlags = bits.OfType<IsSet>().Distinct();
            if (distinctFlags.Count() < bits.Length)
                return "a bit of 'result' is computed";
            return InBits(circuit);
        }

        if (!target.AssignsResult && ResultBits.MeasuredDirectly(circuit).Count < bits.Length)
            return "a bit of 'result' is not written by one measurement outside any branch";
        return null;
    }

    /// <summary>A bit is in one register, and a device returns only the bits that it measured.</summary>
    private static string? InBits(Circuit circuit)
    {
        var inResult = circuit.Result.SelectMany(RegisterUse.Reads).ToHashSet();
        if (circuit.Body.OfType<Assign>().Any(store => inResult.Contains(store.Target)))
            return "a bit of 'result' is stored";

        var tests = circuit.Body.Descendants().OfType<Branch>().Select(branch => branch.Condition);
        var registers = tests.OfType<BitsEqual>().Select(test => test.Bits).Distinct();
        if (!registers.SelectMany(bits => bits).All(inResult.Add))
            return "a bit is in two registers";
        return null;
    }

    private static string? InBody(Block body, int width, Target target)
    {
        foreach (var operation in body.Descendants())
        {
            if (!AreDistinctQubits(operation.OwnWires(), width))
                return "an operation repeats a qubit, or names one that is not declared";
            if (InOperation(operation, target) is { } violation)
                return violation;
        }

        return null;
    }

    private static string? InOperation(Operation operation, Target target) =>
        operation switch
        {
            Apply gate => InGate(gate, target),
            Fence { Delay: not null } when !target.HasDelay => "there is a delay",
            Branch branch => InBranch(branch, target),
            Loop loop => InLoop(loop, target),
            Invoke when !target.HasRoutines => "there is a call",
            Assign when !target.HasBitExpressions => "there is an assignment",
            Assign store when !target.HasAssignment => InCondition(store.Value, target),
            Indexed when !target.HasAssignment => "there is a run-time index",
            Indexed step => InOperation(step.Step, target),
            ArrayAccess when !target.HasArrays => "there is an array",
            Stop or Release or Rename => $"a {operation.GetType().Name} was not lowered",
            Allocate or Readout or Invoke or Assign or ArrayAccess or Fence => null,
            _ => throw Unexpected.Kind(operation),
        };

    private static string? InGate(Apply gate, Target target)
    {
        if (target.MissingGates.Contains(gate.Gate))
            return $"there is a {gate.Gate.QasmName()}";
        if (!target.HasInputs && !gate.HasFixedMatrix)
            return "an angle is not a constant";
        if (!target.HasFloats && RegisterUse.Reads(gate).Any())
            return "an angle depends on a measurement";
        if (!gate.Angles.All(double.IsFinite))
            return "an angle is not finite";

        // The QDK reads an angle modulo 2π, which would change a controlled rotation.
        var isControlledRotation = gate.Gate is StandardGate.CRx or StandardGate.CRy or StandardGate.CRz;
        if (isControlledRotation && gate.Angles is [< 0 or >= 2 * Math.PI])
            return "a controlled rotation is outside [0, 2π)";
        return null;
    }

    private static string? InBranch(Branch branch, Target target)
    {
        if (InCondition(branch.Condition, target) is { } violation)
            return violation;
        if (!target.HasNesting && !(IsOnlyGates(branch.Then) && IsOnlyGates(branch.Else)))
            return "a branch holds more than gates";
        return null;
    }

    private static string? InLoop(Loop loop, Target target)
    {
        if (!target.HasLoops)
            return "there is a loop";
        if (!target.HasEndlessLoops && loop.Condition is Truth)
            return "a loop's guard is a constant";
        return InCondition(loop.Condition, target);
    }

    private static string? InCondition(Expression condition, Target target)
    {
        if (target.HasAssignment || condition is IsSet or Not(IsSet))
            return null;
        if (RegisterUse.Reads(condition).Count() > BitsEqual.MaxWidth)
            return $"a condition reads more than {BitsEqual.MaxWidth} bits";
        if (condition is BitsEqual && target.ComparesRegisters)
            return null;
        if (!target.ComparesRegisters)
            return "a condition is not one bit";
        if (!target.HasBitExpressions)
            return "a condition is not one bit, or one comparison of a register";
        if (!condition.DescendantsAndSelf().All(part => part is IsSet or Not or And or Or or Xor))
            return "an expression is not logic on bits";
        return null;
    }

    private static bool IsOnlyGates(Block arm) => arm.All(operation => operation is Apply or Fence);

    private static bool AreDistinctQubits(ImmutableArray<Wire> wires, int width)
    {
        foreach (var wire in wires)
        {
            if (wire.Id >= width)
                return false;
        }

        // Nearly every operation is on one or two qubits, and those need no set.
        return wires switch
        {
            [] or [_] => true,
            [var a, var b] => a != b,
            _ => wires.Distinct().Count() == wires.Length,
        };
    }
}
