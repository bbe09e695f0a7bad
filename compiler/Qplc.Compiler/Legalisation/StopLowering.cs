using Qplc.Compiler.Legalisation.Logic;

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
/// <param name="harmless">What need not test the flags, or null if everything must.</param>
internal sealed class StopLowering(
    NameSupply names,
    Dictionary<Register, StopReason> reasonOf,
    HarmlessOperations? harmless
)
{
    private readonly SortedDictionary<StopReason, Register> flags = [];

    /// <summary>
    /// The flag of each stop lowered so far, in order. The entries that are added while an
    /// operation is lowered are the flags that it may set.
    /// </summary>
    private readonly List<Register> stops = [];

    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names) =>
        LowerAll(placed, names, harmless: null);

    /// <summary>
    /// Lets a run that has stopped go on through whatever is harmless in the main body. The other
    /// runs then wait for no branch, and their measurements can write <c>result</c> directly.
    /// </summary>
    public static PlacedCircuit RunWithFewTests(PlacedCircuit placed, NameSupply names) =>
        LowerAll(placed, names, new());

    private static PlacedCircuit LowerAll(
        PlacedCircuit placed,
        NameSupply names,
        HarmlessOperations? harmless
    )
    {
        Dictionary<Register, StopReason> reasonOf = [];
        var linked = placed.Body.WithRoutines(routine =>
            new StopLowering(names, reasonOf, harmless: null).LowerRoutine(routine)
        );
        if (!linked.HoldsAnywhere(OperationKinds.Stop | OperationKinds.Call))
            return placed;

        StopLowering main = new(names, reasonOf, harmless);
        return placed with { Circuit = main.LowerMain(placed.Circuit with { Body = linked }) };
    }

    private static Condition AndNoneSet(Condition condition, IEnumerable<Register> flags)
    {
        foreach (var flag in flags)
            condition &= !flag.IsSet;
        return condition;
    }

    /// <summary>The qubits that some path through the block uses before it resets them.</summary>
    private static IEnumerable<Wire> UsedBeforeReset(Block block)
    {
        var liveness = QubitUse.NewLiveness();
        return liveness.Analyse(block, []).OrderBy(qubit => qubit.Id);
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

        // A run that stops early makes those measurements too, and whatever else tests no flag, perhaps
        // on qubits that it has not yet used. So they are reset at the start, except for the inputs.
        var mayBeUnreset = finalReadouts.Select(readout => readout.Wire);
        if (harmless is not null && flags.Count > 0)
            mayBeUnreset = UsedBeforeReset([.. lowered, .. finalReadouts]);

        List<Operation> prologue = [];
        foreach (var qubit in mayBeUnreset)
        {
            if (flags.Count > 0 && qubit.Id >= circuit.Inputs.Length)
                prologue.Add(new Allocate([qubit]));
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
    /// Cuts the block after each operation that may stop. Each later stretch runs only if no earlier
    /// one has stopped, unless it is harmless. They follow each other, so that nesting does not grow.
    /// </summary>
    private Block Lower(Block block)
    {
        List<Stretch> stretches = [];
        HashSet<Register> tested = [];
        var isRunning = Condition.True;
        var mayHaveJustStopped = false;
        foreach (var operation in block)
        {
            if (operation is Stop { Reason: StopReason.Unreachable })
                continue;

            var guard = isRunning;
            if (tested.Count > 0 && IsHarmless(operation, tested))
                guard = Condition.True;
            if (stretches.Count == 0 || mayHaveJustStopped || stretches[^1].Guard != guard)
                stretches.Add(new(guard));

            var stopsBefore = stops.Count;
            stretches[^1].Operations.Add(LowerOperation(operation));
            mayHaveJustStopped = stops.Count > stopsBefore;
            isRunning = AndNoneSet(isRunning, stops.Skip(stopsBefore).Where(tested.Add));
        }

        return [.. stretches.SelectMany(stretch => stretch.Guarded())];
    }

    private bool IsHarmless(Operation operation, HashSet<Register> mayBeSet) =>
        harmless is not null && harmless.Contains(operation, mayBeSet.Select(flag => reasonOf[flag]));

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

    private sealed record Stretch(Condition Guard)
    {
        public List<Operation> Operations { get; } = [];

        public List<Operation> Guarded()
        {
            if (Guard == Condition.True)
                return Operations;
            return [new Branch(Guard, [.. Operations], [])];
        }
    }
}
