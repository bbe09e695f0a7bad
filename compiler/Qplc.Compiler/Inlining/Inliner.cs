namespace Qplc.Compiler.Inlining;

/// <summary>
/// Replaces calls by copies of the routine's body, where <see cref="InliningPlan"/> says so.
/// <code>
/// routine f(a, p) -> (a) { if p { x a } }
/// (w2) = f(w1, m)    ⇒    p' = m; if p' { x w1 }; rename w1 -> w2
/// </code>
/// </summary>
internal sealed class Inliner(InliningPlan plan, NameSupply names)
{
    /// <summary>Each routine that is kept, with the calls in its own body expanded.</summary>
    private readonly Dictionary<Routine, Routine> kept = [];

    public static Circuit Run(Circuit circuit, InliningPlan plan, NameSupply names)
    {
        if (!plan.HasRoutines)
            return circuit;

        Inliner inliner = new(plan, names);
        foreach (var routine in plan.Kept)
            inliner.kept[routine] = routine.WithBody(inliner.Expand(routine.Body));
        return circuit with { Body = inliner.Expand(circuit.Body) };
    }

    private static void PushInOrder(Block block, Stack<Operation> pending)
    {
        for (var i = block.Length - 1; i >= 0; i--)
            pending.Push(block[i]);
    }

    private Block Expand(Block block)
    {
        List<Operation> expanded = [];
        Stack<Operation> pending = [];
        PushInOrder(block, pending);
        while (pending.TryPop(out var operation))
        {
            if (operation is not Invoke call)
                expanded.Add(operation.WithBlocks(Expand));
            else if (kept.TryGetValue(call.Routine, out var routine))
                expanded.Add(call with { Routine = routine });
            else if (!DoesNothing(call))
                PushInOrder(Instantiate(call), pending);

            // An inlined stop makes the rest of the caller's block unreachable.
            if (operation is Stop)
                break;
        }

        return [.. expanded];
    }

    /// <summary>
    /// Empty routines count for no size, so the size limit would not catch a tree of exponentially
    /// many calls to them. They are dropped without being expanded.
    /// </summary>
    private bool DoesNothing(Invoke call) => plan.IsEmpty(call.Routine) && call.Inputs.IsEmpty;

    /// <summary>
    /// Copies the body onto the caller's input wires and result registers. All its other wires and
    /// registers are fresh in each copy.
    /// </summary>
    private Block Instantiate(Invoke call)
    {
        var routine = call.Routine;
        var wires = routine.Inputs.Zip(call.Inputs).ToDictionary();
        var registers = routine.Results.Zip(call.Results).ToDictionary();

        List<Operation> copy = [];
        foreach (var (parameter, argument) in routine.Parameters.Zip(call.Arguments))
            copy.Add(new Assign(RegisterFor(parameter), argument) { Span = call.Span });
        copy.AddRange(
            routine.Body.Map(step => step.WithWires(WireFor).WithRegisters(RegisterFor).InlinedAt(call))
        );
        var outputs = routine.Outputs.Select(WireFor);
        copy.Add(new Rename([.. outputs.Zip(call.Outputs)]));
        return [.. copy];

        Wire WireFor(Wire wire)
        {
            if (!wires.ContainsKey(wire))
                wires[wire] = names.NewWire();
            return wires[wire];
        }

        Register RegisterFor(Register register)
        {
            if (!registers.ContainsKey(register))
                registers[register] = names.NewLike(register);
            return registers[register];
        }
    }
}
