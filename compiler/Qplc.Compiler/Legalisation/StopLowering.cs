namespace Qplc.Compiler.Legalisation;

/// <summary>
/// Removes stops, because toolchains refuse OpenQASM's <c>end</c>. A stop sets a flag instead, and
/// everything that could follow it tests the flag. A routine returns its flags as extra results,
/// and the main body's flags become bits of <c>result</c>.
/// <code>
/// while b { if c { stop }; h q }
///     ⇒    while b &amp;&amp; !aborted { if c { aborted = true }; if !aborted { h q } }
/// </code>
/// An instance lowers one body.
/// </summary>
/// <param name="reasonOf">What each flag stands for. All bodies share it.</param>
internal sealed class StopLowering(NameSupply names, Dictionary<Register, StopReason> reasonOf)
{
    private readonly SortedDictionary<StopReason, Register> flags = [];

    /// <summary>
    /// The flag of each stop lowered so far, in order. The entries that are added while an
    /// operation is lowered are the flags that it may set.
    /// </summary>
    private readonly List<Register> stops = [];

    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names)
    {
        Dictionary<Register, StopReason> reasonOf = [];
        var linked = placed.Body.WithRoutines(routine =>
            new StopLowering(names, reasonOf).LowerRoutine(routine)
        );
        if (!linked.HoldsAnywhere(OperationKinds.Stop | OperationKinds.Call))
            return placed;

        StopLowering main = new(names, reasonOf);
        return placed with { Circuit = main.LowerMain(placed.Circuit with { Body = linked }) };
    }

    private static Condition AndNoneSet(Condition condition, IEnumerable<Register> flags)
    {
        foreach (var flag in flags)
            condition &= !flag.IsSet;
        return condition;
    }

    private Routine LowerRoutine(Routine routine)
    {
        var body = Lower(routine.Body);
        var results = routine.Results.AddRange(flags.Values);
        return new(routine.Hint, routine.Inputs, routine.Parameters, body, routine.Outputs, results);
    }

    private Circuit LowerMain(Circuit circuit)
    {
        // The final measurements stay outside any branch, where they can write 'result' directly.
        var trailing = circuit.Body.Reverse().TakeWhile(operation => operation is Readout);
        var finalReadouts = trailing.Cast<Readout>().Reverse().ToList();
        var lowered = Lower(circuit.Body[..^finalReadouts.Count]);

        // A run that stops early makes those measurements too, perhaps of qubits that it has not
        // yet used. So they are all reset at the start, except for the inputs.
        List<Operation> prologue = [];
        foreach (var readout in finalReadouts)
        {
            if (flags.Count > 0 && readout.Wire.Id >= circuit.Inputs.Length)
                prologue.Add(new Allocate([readout.Wire]));
        }

        foreach (var (reason, flag) in flags)
        {
            prologue.Add(new Assign(flag, Condition.False));
            circuit = circuit.WithStopBit(reason, flag.IsSet);
        }

        return circuit with
        {
            Body = [.. prologue, .. lowered, .. finalReadouts],
        };
    }

    /// <summary>
    /// Cuts the block after each operation that may stop. Each stretch but the first runs only if
    /// no earlier one has stopped. The stretches follow each other, so that nesting does not grow.
    /// </summary>
    private Block Lower(Block block)
    {
        List<Stretch> stretches = [new(Condition.True)];
        HashSet<Register> tested = [];
        foreach (var operation in block)
        {
            if (operation is Stop { Reason: StopReason.Unreachable })
                continue;

            var stretch = stretches[^1];
            var stopsBefore = stops.Count;
            stretch.Operations.Add(LowerOperation(operation));
            if (stops.Count == stopsBefore)
                continue;

            var untested = stops.Skip(stopsBefore).Where(tested.Add);
            stretches.Add(new(AndNoneSet(stretch.IsRunning, untested)));
        }

        var output = stretches[0].Operations;
        foreach (var stretch in stretches.Skip(1))
        {
            if (stretch.Operations.Count > 0)
                output.Add(new Branch(stretch.IsRunning, [.. stretch.Operations], []));
        }

        return [.. output];
    }

    private Operation LowerOperation(Operation operation) =>
        operation switch
        {
            Apply or Fence or Allocate or Readout or Indexed or Assign or ArrayAccess => operation,
            Stop stop => new Assign(RecordStop(stop.Reason), Condition.True) { Span = stop.Span },
            Invoke call => LowerCall(call),
            Loop loop => LowerLoop(loop),
            Branch => operation.WithBlocks(Lower),
            _ => throw Unexpected.Kind(operation),
        };

    /// <summary>The routine is lowered already, and its extra results are its flags.</summary>
    private Invoke LowerCall(Invoke call)
    {
        var calleeFlags = call.Routine.Results.Skip(call.Results.Length);
        var ownFlags = calleeFlags.Select(flag => RecordStop(reasonOf[flag]));
        return call with { Results = [.. call.Results, .. ownFlags] };
    }

    private Loop LowerLoop(Loop loop)
    {
        var stopsBefore = stops.Count;
        var lowered = (Loop)loop.WithBlocks(Lower);
        var isRunning = AndNoneSet(Condition.True, stops.Skip(stopsBefore).Distinct());
        return lowered with { Condition = loop.Condition & isRunning };
    }

    /// <summary>Notes that the run may stop here, and returns the flag that says so.</summary>
    private Register RecordStop(StopReason reason)
    {
        if (!flags.TryGetValue(reason, out var flag))
        {
            flag = names.NewFlag(reason == StopReason.Abort ? "aborted" : "overflowed");
            flags[reason] = flag;
            reasonOf[flag] = reason;
        }

        stops.Add(flag);
        return flag;
    }

    private sealed record Stretch(Condition IsRunning)
    {
        public List<Operation> Operations { get; } = [];
    }
}
