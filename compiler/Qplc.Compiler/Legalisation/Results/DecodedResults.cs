using Qplc.Compiler.Legalisation.Logic.Symbolic;

namespace Qplc.Compiler.Legalisation.Results;

/// <summary>
/// For a target that has classical variables, but on which only a measurement outside any branch
/// may write <c>result</c>. A result that is a function of such measurements is left to the layout.
/// Any other stays as it is, to be measured from a spare qubit.
/// <code>
/// a = measure p; b = measure q; t = a &amp;&amp; b; result = (t)
///     ⇒    result[0] = measure p; result[1] = measure q; logic[0] = result[0] &amp; result[1]
/// </code>
/// </summary>
internal sealed class DecodedResults
{
    private readonly NameSupply names;
    private readonly LogicNetwork network = new();
    private readonly SymbolicRegisters registers;
    private readonly ClassicalLoops classicalLoops;

    /// <summary>The loops that touch no qubit, and are known to end.</summary>
    private readonly HashSet<Operation> finiteLoops = new(ReferenceEqualityComparer.Instance);

    /// <summary>For each position of a measurement in the main body, a bit for its outcome.</summary>
    private readonly Dictionary<int, Register> outcomes = [];

    /// <summary>Stands for every bit whose value the layout cannot compute.</summary>
    private readonly Register unknown;

    private DecodedResults(NameSupply names)
    {
        this.names = names;
        registers = new(network);
        classicalLoops = new(network, registers);
        unknown = names.NewFlag("unknown");
    }

    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names)
    {
        if (ResultBits.MeasuredDirectly(placed.Circuit).Count == placed.Circuit.Result.Length)
            return placed;

        var (circuit, computedCount) = new DecodedResults(names).Decode(placed.Circuit);

        // A call hides its measurements and its logic, so the routines are inlined if that helps.
        if (computedCount > 0 && CallInlining.TryRun(placed.Body, names) is { } body)
        {
            var inlined = new DecodedResults(names).Decode(placed.Circuit with { Body = body });
            if (inlined.ComputedCount < computedCount)
                circuit = inlined.Circuit;
        }

        return placed with
        {
            Circuit = circuit,
        };
    }

    private (Circuit Circuit, int ComputedCount) Decode(Circuit circuit)
    {
        ExecuteMain(circuit.Body);
        var values = circuit.Result.Select(Evaluate).ToList();
        var undecodable = ReadersOfUnknown(values);

        // A bit that the circuit must compute is, to the layout, one more measured bit.
        Dictionary<Condition, Condition> computed = [];
        foreach (var (position, bit) in circuit.Result.Index())
        {
            if (!undecodable.Contains(values[position].Node))
                continue;
            var standIn = names.NewFlag("");
            computed[standIn.IsSet] = bit;
            values[position] = network.NewInput(standIn, implied: Signal.True);
        }

        circuit = ResultLogic.MoveToLayout(circuit, values);
        var body = MeasureIntoResult(circuit);
        ImmutableArray<Condition> result =
        [
            .. circuit.Result.Select(bit => computed.GetValueOrDefault(bit, bit)),
        ];
        body = UnusedLogic.Remove(body, result, finiteLoops);
        return (circuit with { Body = body, Result = result }, computed.Count);
    }

    /// <summary>The source's flag may be written again, so it gets a copy of the outcome.</summary>
    private Block MeasureIntoResult(Circuit circuit)
    {
        var inResult = circuit.Result.SelectMany(RegisterUse.Reads).ToHashSet();
        List<Operation> body = [];
        foreach (var (position, operation) in circuit.Body.Index())
        {
            if (operation is not Readout readout || !inResult.Contains(outcomes[position]))
            {
                body.Add(operation);
                continue;
            }

            body.Add(readout with { Flag = outcomes[position] });
            body.Add(new Assign(readout.Flag, outcomes[position].IsSet) { Span = readout.Span });
        }

        return [.. body];
    }

    private HashSet<Node> ReadersOfUnknown(List<Signal> values)
    {
        HashSet<Node> readers = [];
        foreach (var node in Signal.NodesOf(values))
        {
            var readsReader = readers.Contains(node.Left.Node) || readers.Contains(node.Right.Node);
            if (node.Bit == unknown || (node.IsGate && readsReader))
                readers.Add(node);
        }

        return readers;
    }

    private void ExecuteMain(Block body)
    {
        // On this target a register starts as zero, and the optimiser may have relied on that.
        foreach (var register in RegisterUse.WritesWithin(body))
            registers[register] = new ConstantNumber(0);

        foreach (var (position, operation) in body.Index())
        {
            if (operation is not Readout readout)
            {
                Execute(operation);
                continue;
            }

            outcomes[position] = names.NewLike(readout.Flag);
            var outcome = network.NewInput(outcomes[position], implied: Signal.True);
            registers[readout.Flag] = new BinaryNumber(outcome);
        }
    }

    private void Execute(Operation operation)
    {
        switch (operation)
        {
            case Apply or Allocate:
                break;
            case Assign assign when SymbolicRegisters.CanEvaluate(assign.Value):
                registers[assign.Target] = registers.Evaluate(assign.Value);
                break;
            case Branch branch:
                var condition = Evaluate(branch.Condition);
                registers.Join(condition, ExecuteArm(branch.Then), ExecuteArm(branch.Else));
                break;
            case Loop loop when classicalLoops.TryExecute(loop):
                finiteLoops.Add(loop);
                break;
            default:
                foreach (var register in RegisterUse.WritesWithin(operation).Distinct())
                    Forget(register);
                break;
        }
    }

    private ArmEffect ExecuteArm(Block arm)
    {
        return registers.EffectOf(ExecuteEach);

        void ExecuteEach()
        {
            foreach (var operation in arm)
                Execute(operation);
        }
    }

    private Signal Evaluate(Condition condition)
    {
        if (SymbolicRegisters.CanEvaluate(condition))
            return registers.Evaluate(condition);
        return NewUnknown();
    }

    private void Forget(Register register)
    {
        if (register.IsFloat)
            return;

        var digits = Enumerable.Range(0, register.Width).Select(_ => NewUnknown());
        registers[register] = new BinaryNumber([.. digits]);
    }

    private Signal NewUnknown() => network.NewInput(unknown, implied: Signal.True);
}
