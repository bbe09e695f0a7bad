using Qplc.Compiler.Legalisation.Logic.Symbolic;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// If-conversion, for a target with no loops, no nesting and no assignment. Each gate tests its
/// path condition, and every measurement and reset always happens.
/// <code>
/// if a { reset q; h q; b = measure q; if b { x r } }
///     ⇒    reset q; if a { h q }; b = measure q; if b { x r }
/// </code>
/// A stop only adds its path condition to a bit of <c>result</c>. The run goes on through the rest
/// of the circuit, and its outputs mean nothing.
/// </summary>
internal sealed class Predication : LogicLowering
{
    private readonly FlatEmitter emitter;

    /// <summary>For each reason, the runs that have stopped for it.</summary>
    private readonly SortedDictionary<StopReason, Signal> stopped = [];

    /// <summary>The flags whose outcomes are better stored negated.</summary>
    private readonly HashSet<Register> retryFlags = [];

    private Predication(PlacedCircuit placed, FlatEmitter emitter)
        : base(placed, emitter)
    {
        this.emitter = emitter;
        if (emitter is BitTestEmitter)
            retryFlags = RetryFlags.Of(placed.Body);
    }

    protected override bool CanKeepBits => true;

    /// <summary>Computes each condition, and each bit of the result, on a spare qubit.</summary>
    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names)
    {
        var flat = Lower(placed, new FlatEmitter(names, placed.Width, placed.Circuit.Inputs.Length));
        return flat.WithBody(MergeNeighbouringBranches(flat.Body));
    }

    /// <summary>Uses a spare qubit only where tests of bits and small registers will not do.</summary>
    /// <param name="comparesRegisters">Whether the target can test such registers at all.</param>
    public static PlacedCircuit RunWithBitTests(
        PlacedCircuit placed,
        NameSupply names,
        bool comparesRegisters
    )
    {
        // Which bits the result needs is known only at the end. If one of them has been put in
        // another register by then, the lowering is repeated with that knowledge.
        HashSet<Register> resultFlags = [];
        while (true)
        {
            BitTestEmitter emitter = new(names, placed.Width, placed.Circuit.Inputs.Length, resultFlags)
            {
                Grouping = new(comparesRegisters),
            };
            var flat = Lower(placed, emitter);
            var resultBits = flat.Circuit.Result.SelectMany(RegisterUse.Reads).ToList();
            if (!resultBits.Exists(emitter.Grouping.IsGrouped))
                return flat.WithBody(emitter.Grouping.Finish(flat.Body));
            resultFlags.UnionWith(resultBits.Select(bit => emitter.SourceFlags[bit]));
        }
    }

    /// <summary>Writes each condition as an expression on bits.</summary>
    public static PlacedCircuit RunWithExpressions(PlacedCircuit placed, NameSupply names)
    {
        ExpressionEmitter emitter = new(names, placed.Width, placed.Circuit.Inputs.Length);
        var flat = Lower(placed, emitter);
        return flat.WithBody(StoreHoisting.Run(flat.Body));
    }

    protected override bool LowerOperation(Operation operation, Signal path)
    {
        switch (operation)
        {
            case Apply gate:
                emitter.EmitGate(gate, path);
                return true;
            case Fence fence:
                emitter.EmitFence(fence, path);
                return true;
            case Allocate reset:
                emitter.EmitReset(reset.Wires[0], path);
                return true;
            case Readout readout:
                Registers[readout.Flag] = new BinaryNumber(Measure(readout, path));
                return true;
            case Branch branch:
                return LowerBranch(branch, path);
            case Stop stop:
                if (stop.Reason != StopReason.Unreachable)
                    RecordStop(stop.Reason, path);
                return false;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private static PlacedCircuit Lower(PlacedCircuit placed, FlatEmitter emitter)
    {
        var circuit = placed.Circuit;
        Predication lowering = new(placed, emitter);
        var result = lowering.LowerBody();
        foreach (var (reason, hasStopped) in lowering.stopped)
        {
            // This makes room in the layout. Finishing gives every bit its real value.
            circuit = circuit.WithStopBit(reason, Condition.False);
            result.Add(hasStopped);
        }

        return lowering.Finish(circuit, result);
    }

    /// <summary>Puts neighbouring gates that test the same bit under one branch.</summary>
    private static Block MergeNeighbouringBranches(Block flat)
    {
        List<Operation> merged = [];
        var next = 0;
        while (next < flat.Length)
        {
            var operation = flat[next];
            next++;
            if (operation is not Branch first)
            {
                merged.Add(operation);
                continue;
            }

            List<Operation> gates = [.. first.Then];
            while (next < flat.Length && flat[next] is Branch other && other.Condition == first.Condition)
            {
                gates.AddRange(other.Then);
                next++;
            }

            merged.Add(first with { Then = [.. gates] });
        }

        return [.. merged];
    }

    /// <summary>
    /// The runs that skip a measurement read 0. If the path goes on where the outcome is 0, a flip
    /// first lets one bit tell the runs that go on from all the others.
    /// <code>
    /// if a { h q; ok = measure q; if !ok { .. } }    ⇒    if a { h q; x q }; b = measure q; if b { .. }
    /// </code>
    /// </summary>
    private Signal Measure(Readout readout, Signal path)
    {
        var qubit = readout.Wire;
        var mayFlip = retryFlags.Contains(readout.Flag) && !QubitLiveness[readout].After.Contains(qubit);
        if (!mayFlip || !emitter.OutcomeShowsPath(qubit, path))
            return emitter.EmitMeasurement(readout, path);

        emitter.EmitGate(new(StandardGate.X, [], [qubit]) { Span = readout.Span }, path);
        return !emitter.EmitMeasurement(readout, path);
    }

    private bool LowerBranch(Branch branch, Signal path)
    {
        var condition = Registers.Evaluate(branch.Condition);
        var thenPath = Network.And(path, condition);
        var elsePath = Network.And(path, !condition);
        if (thenPath == Signal.False)
            return LowerBlock(branch.Else, path);
        if (elsePath == Signal.False)
            return LowerBlock(branch.Then, path);

        // During the first arm, the other runs are waiting at the start of the second.
        var liveness = QubitLiveness[branch];
        emitter.LiveOnOtherPaths.Push(liveness.BeforeElse);
        BeginArm(branch, branch.Then, thenPath);
        var then = LowerArm(branch.Then, thenPath);
        emitter.LiveOnOtherPaths.Pop();

        // During the second, they are waiting after the branch, unless they have all stopped.
        emitter.LiveOnOtherPaths.Push(then.ReachesEnd ? liveness.After : []);
        BeginArm(branch, branch.Else, elsePath);
        var otherwise = LowerArm(branch.Else, elsePath);
        emitter.LiveOnOtherPaths.Pop();
        return Registers.Join(condition, then, otherwise);
    }

    private void BeginArm(Branch branch, Block arm, Signal path)
    {
        emitter.LiveQubits = QubitLiveness[branch].Before;
        emitter.Span = branch.Span;
        emitter.BeginArm(arm, path);
    }

    private void RecordStop(StopReason reason, Signal path)
    {
        // A run that stopped earlier may come this way too, and only its first reason counts.
        var stopsHere = path;
        foreach (var (otherReason, stoppedEarlier) in stopped)
        {
            if (otherReason != reason)
                stopsHere = Network.And(stopsHere, !stoppedEarlier);
        }

        var hasStopped = Network.Or(stopped.GetValueOrDefault(reason, Signal.False), stopsHere);
        stopped[reason] = hasStopped;
        if (!emitter.LeavesResultToLayout && hasStopped.IsWide())
            emitter.Materialise(hasStopped);
    }
}
