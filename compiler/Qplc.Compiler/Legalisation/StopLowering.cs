namespace Qplc.Compiler.Legalisation;

/// <summary>
/// Toolchains refuse <c>end</c>, so a stop sets a flag in <c>result</c>, and all that could follow it tests the flag.
/// A routine returns its flags to its caller.
/// <code>
/// while b { if c { stop }; h q }    ⇒    while b &amp;&amp; !aborted { if c { aborted = true }; if !aborted { h q } }
/// </code>
/// </summary>
internal sealed class StopLowering(NameSupply names, Dictionary<Register, StopReason> meanings)
{
    private readonly SortedDictionary<StopReason, Register> flags = [];

    /// <summary>The flag of each stop met so far, in order.</summary>
    private readonly List<Register> met = [];

    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names)
    {
        Dictionary<Register, StopReason> meanings = [];
        var linked = placed.Body.WithRoutines(routine =>
        {
            StopLowering inner = new(names, meanings);
            var lowered = inner.Lower(routine.Body);
            return new(
                routine.Hint,
                routine.Inputs,
                routine.Parameters,
                lowered,
                routine.Outputs,
                [.. routine.Results, .. inner.flags.Values]
            );
        });
        if (!linked.Descendants().Any(operation => operation is Stop or Invoke))
            return placed;

        // The last measurements stay outside any branch, where they can write 'result' directly. A run that stopped early
        // makes them too, so their qubits are reset at the start.
        StopLowering main = new(names, meanings);
        var last = linked.Reverse().TakeWhile(operation => operation is Readout).Reverse().ToList();
        var body = main.Lower(linked[..^last.Count]);
        var resets = last.Select(readout => ((Readout)readout).Wire)
            .Where(wire => main.flags.Count > 0 && wire.Id >= placed.Circuit.Inputs.Length);
        Block start =
        [
            .. resets.Select(wire => new Allocate([wire])),
            .. main.flags.Values.Select(flag => new Assign(flag, Condition.False)),
        ];
        var circuit = placed.Circuit with { Body = [.. start, .. body, .. last] };
        return placed with
        {
            Circuit = main.flags.Aggregate(circuit, (reported, flag) =>
                reported.Reporting(flag.Key, flag.Value.IsSet)
            ),
        };
    }

    private Register Meet(StopReason reason)
    {
        if (!flags.TryGetValue(reason, out var flag))
            meanings[
                flags[reason] = flag = names.NewFlag(reason == StopReason.Abort ? "aborted" : "overflowed")
            ] = reason;
        met.Add(flag);
        return flag;
    }

    private Condition RunningSince(int mark) =>
        met.Skip(mark).Distinct().Aggregate(Condition.True, (running, flag) => running & !flag.IsSet);

    private Block Lower(Block block)
    {
        List<(Condition Running, List<Operation> Operations)> stretches = [(Condition.True, [])];
        var running = Condition.True;
        HashSet<Register> tested = [];
        foreach (
            var operation in block.Where(operation =>
                operation is not Stop { Reason: StopReason.Unreachable }
            )
        )
        {
            var before = met.Count;
            stretches[^1]
                .Operations.Add(
                    operation switch
                    {
                        Stop stop => new Assign(Meet(stop.Reason), Condition.True) { Span = stop.Span },
                        Invoke call => call with
                        {
                            Results =
                            [
                                .. call.Results,
                                .. call
                                    .Routine.Results.Skip(call.Results.Length)
                                    .Select(flag => Meet(meanings[flag])),
                            ],
                        },
                        Loop loop => loop with
                        {
                            Body = Lower(loop.Body),
                            Condition = loop.Condition & RunningSince(before),
                        },
                        _ => operation.WithBlocks(Lower),
                    }
                );
            if (met.Count == before)
                continue;
            running = met.Skip(before).Where(tested.Add).Aggregate(running, (so, flag) => so & !flag.IsSet);
            stretches.Add((running, []));
        }

        var later = stretches.Skip(1).Where(stretch => stretch.Operations.Count > 0);
        return
        [
            .. stretches[0].Operations,
            .. later.Select(stretch => new Branch(stretch.Running, [.. stretch.Operations], [])),
        ];
    }
}
