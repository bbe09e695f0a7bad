namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Keeps branches and loops, each on one bit. Only what a loop carries from round to round is written to bits of its own.
/// <code>
/// t = a &amp;&amp; b; if t { h q }    ⇒    if a { if b { h q } }
/// </code>
/// </summary>
internal sealed class NestedLowering(PlacedCircuit placed, NameSupply names) : LogicLowering(placed, names)
{
    /// <summary>Measurements that go straight into the bit of a loop.</summary>
    private readonly Dictionary<Register, Register> redirected = [];

    private int loopDepth;

    private int armDepth;

    protected override int MaxFactors => 4;

    protected override bool MayKeepBits => armDepth == 0;

    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names)
    {
        NestedLowering lowering = new(placed, names);
        lowering.Walk(lowering.Body, Signal.True);
        var lowered = lowering.Finish(
            placed.Circuit,
            [.. placed.Circuit.Result.Select(lowering.Store.Evaluate)]
        );
        return BitInitialisation.Run(
            lowered.With(
                lowered.Body.Map(each =>
                    each.WithRegisters(bit => lowering.redirected.GetValueOrDefault(bit, bit))
                )
            )
        );
    }

    protected override bool Step(Operation operation, Signal guard)
    {
        switch (operation)
        {
            case Readout readout:
                // Outside a loop, a bit whose measurement is skipped keeps the zero that it starts with.
                var bit = NewBit();
                Output.Add(readout with { Flag = bit });
                Store[readout.Flag] = new Digits(Network.Bit(bit, loopDepth == 0 ? guard : Signal.True));
                return true;
            case Branch branch:
                return StepBranch(branch, guard);
            case Loop loop:
                StepLoop(loop);
                return true;
            default:
                Output.Add(operation);
                return true;
        }
    }

    protected override void When(Signal condition, Apply gate, Signal guard)
    {
        if (condition != Signal.False)
            Output.Add(condition == Signal.True ? gate : Nest(Factors(condition, MaxFactors), [gate]));
    }

    protected override void Flip(Wire spare, List<Condition> bits) =>
        Output.Add(Nest(bits, [new Apply(StandardGate.X, [], [spare]) { Span = Span }]));

    private static bool Emits(Block arm) =>
        arm.Descendants().Any(operation => operation is not (Assign or Branch));

    /// <summary>The bits that a signal is a function of.</summary>
    private static IEnumerable<Node> Support(Signal signal)
    {
        HashSet<Node> seen = [];
        for (Stack<Node> pending = new([signal.Node]); pending.TryPop(out var node); )
        {
            if (node.Kind == NodeKind.Bit)
                yield return node;
            else if (node.Bit is null && node.Kind != NodeKind.False && seen.Add(node))
                Array.ForEach([node.Left.Node, node.Right.Node], pending.Push);
        }
    }

    private Operation Nest(List<Condition> bits, Block inner) =>
        Enumerable
            .Reverse(bits)
            .Aggregate(inner, (block, bit) => [new Branch(bit, block, []) { Span = Span }])[0];

    /// <summary>Emits into a block of its own. What is computed there is not there outside it.</summary>
    private (Block Operations, Dictionary<Register, Quantity>? Written) Inside(Func<bool> walk)
    {
        var (outer, computed, span) = (Output, Computed.Count, Span);
        Output = [];
        var written = Store.Apart(walk);
        Computed[computed..].ForEach(node => node.Bit = null);
        Computed.RemoveRange(computed, Computed.Count - computed);
        Block operations = [.. Output];
        (Output, Span) = (outer, span);
        return (operations, written);
    }

    private bool StepBranch(Branch branch, Signal guard)
    {
        var condition = Store.Evaluate(branch.Condition);
        if (condition.IsConstant || guard.Implies(condition) || guard.Implies(!condition))
            return Walk(
                guard.Implies(condition) && condition != Signal.False ? branch.Then : branch.Else,
                guard
            );
        var (emitsThen, emitsElse) = (Emits(branch.Then), Emits(branch.Else));
        var bits =
            emitsThen && emitsElse ? [Literal(condition)]
            : emitsThen || emitsElse ? Factors(emitsThen ? condition : !condition, MaxFactors)
            : [];
        armDepth++;
        var then = Inside(() => Walk(branch.Then, Network.And(guard, condition)));
        var otherwise = Inside(() => Walk(branch.Else, Network.And(guard, !condition)));
        armDepth--;
        if (then.Operations.Length + otherwise.Operations.Length > 0)
        {
            Output.Add(
                emitsThen && emitsElse
                    ? new Branch(bits[0], then.Operations, otherwise.Operations) { Span = Span }
                    : Nest(bits, emitsThen ? then.Operations : otherwise.Operations)
            );
        }

        return Store.Merge(condition, then.Written, otherwise.Written);
    }

    private void StepLoop(Loop loop)
    {
        var carried = loop
            .Body.Descendants()
            .SelectMany(RegisterUse.Writes)
            .Distinct()
            .Where(register => Registers[loop].Before.Contains(register) && Store.IsWritten(register))
            .ToList();
        List<Signal> Values() =>
            [
                .. carried.SelectMany(register =>
                    Enumerable.Range(0, register.Width).Select(digit => Store[register].Digit(Network, digit))
                ),
            ];
        var (entry, enters) = (Values(), Store.Evaluate(loop.Condition));
        List<Signal> heads = [];
        foreach (var register in carried)
        {
            heads.AddRange(
                Enumerable.Range(0, register.Width).Select(_ => Network.Bit(NewBit(), Signal.True))
            );
            Store[register] = new Digits([.. heads[^register.Width..]]);
        }

        // A guard that is more than one bit is carried as a bit of its own.
        var guard = Store.Evaluate(loop.Condition);
        var hasOwnBit =
            !heads.Exists(head => head.Node == guard.Node)
            && loop.Body.Descendants()
                .SelectMany(RegisterUse.Writes)
                .Intersect(RegisterUse.Reads(loop))
                .Any();
        if (hasOwnBit)
        {
            entry.Add(enters);
            heads.Add(guard = Network.Bit(NewBit(), Signal.True));
        }

        foreach (var (head, value) in heads.Zip(entry))
            Compute(value, head.Node.Bit!);
        var (test, live) = (Literal(guard), Live);
        loopDepth++;
        var body = Inside(() =>
        {
            Walk(loop.Body, Signal.True);
            (Live, Span) = (live, loop.Span);
            GoRound(heads, hasOwnBit ? [.. Values(), Store.Evaluate(loop.Condition)] : Values());
            return true;
        });
        loopDepth--;
        Output.Add(new Loop(test, body.Operations) { Span = loop.Span });
    }

    private void GoRound(List<Signal> heads, List<Signal> values)
    {
        var moves = heads
            .Zip(values)
            .Where(move => move.First != move.Second)
            .ToDictionary(move => move.First.Node, move => move.Second);
        List<(Node Head, Signal Spare)> deferred = [];
        foreach (var (head, needsSpare) in ParallelMove.Order([.. moves.Keys], head => Support(moves[head])))
        {
            if (needsSpare)
                deferred.Add((head, Network.Bit(NewBit(), Signal.True)));
            if (needsSpare || !TryRedirect(moves[head], head.Bit!))
                Compute(moves[head], (needsSpare ? deferred[^1].Spare.Node : head).Bit!);
        }

        deferred.ForEach(move => Compute(move.Spare, move.Head.Bit!));
    }

    /// <summary>Lets this round's own measurement write a loop's bit, if nothing after it uses the old value.</summary>
    private bool TryRedirect(Signal value, Register head)
    {
        if (
            value is not { IsNegated: false, Node.Bit: { } measured }
            || redirected.ContainsKey(measured)
            || redirected.ContainsValue(measured)
        )
            return false;
        var at = Output.FindLastIndex(operation => operation is Readout readout && readout.Flag == measured);
        var isOnlyWrite =
            at >= 0
            && Output
                .SelectMany(RegisterUse.Within)
                .Count(operation => RegisterUse.Writes(operation).Contains(measured)) == 1;
        return isOnlyWrite
            && !Output.Skip(at).SelectMany(RegisterUse.Within).SelectMany(RegisterUse.Reads).Contains(head)
            && redirected.TryAdd(measured, head);
    }
}
