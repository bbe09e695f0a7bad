using Qplc.Compiler.Legalisation.Logic.Symbolic;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Removes assignments for a target that has nested branches and loops, each on one bit. Stops
/// must be lowered already. Only what a loop carries between iterations gets bits of its own.
/// <code>
/// t = a &amp;&amp; b; if t { h q }    ⇒    if a { if b { h q } }
/// </code>
/// </summary>
internal sealed class NestedLowering : LogicLowering
{
    private readonly NestedEmitter emitter;
    private readonly BackEdges backEdges;
    private readonly ClassicalLoops classicalLoops;
    private int loopDepth;
    private int branchDepth;

    /// <summary>How many times the enclosing branches write the block that is being lowered.</summary>
    private int copies = 1;

    private NestedLowering(PlacedCircuit placed, NestedEmitter emitter)
        : base(placed, emitter)
    {
        this.emitter = emitter;
        backEdges = new(emitter);
        classicalLoops = new(Network, Registers);
    }

    protected override bool CanKeepBits => branchDepth == 0;

    /// <summary>Computes all but conjunctions, and each bit of the result, on a spare qubit.</summary>
    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names) =>
        Lower(placed, new(names, placed.Width, avoidsSpares: false));

    /// <summary>Uses a spare qubit only where nested tests of single bits will not do.</summary>
    public static PlacedCircuit RunWithBitTests(PlacedCircuit placed, NameSupply names) =>
        Lower(placed, new(names, placed.Width, avoidsSpares: true));

    protected override bool LowerOperation(Operation operation, Signal path)
    {
        switch (operation)
        {
            case Apply or Fence or Allocate:
                emitter.Output.Add(operation);
                return true;
            case Readout readout:
                LowerReadout(readout, path);
                return true;
            case Branch or Loop when emitter.AvoidsSpares && classicalLoops.TryExecute(operation):
                return true;
            case Branch branch:
                return LowerBranch(branch, path);
            case Loop loop:
                if (emitter.AvoidsSpares && ShouldPeel(loop, path))
                    PeelAndLowerLoop(loop, path);
                else
                    LowerLoop(loop);
                return true;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private static PlacedCircuit Lower(PlacedCircuit placed, NestedEmitter emitter)
    {
        NestedLowering lowering = new(placed, emitter);
        var result = lowering.LowerBody();
        var lowered = lowering.Finish(placed.Circuit, result);
        var body = lowering.backEdges.RenameCoalescedBits(lowered.Body);
        if (emitter.AvoidsSpares)
            body = RepeatedTests.Remove(body);
        return lowered.WithBody(body);
    }

    private static bool IsClassical(Block arm) =>
        arm.Descendants().All(operation => operation is Assign or Branch);

    private void LowerReadout(Readout readout, Signal path)
    {
        var bit = emitter.NewBit();
        emitter.Output.Add(readout with { Flag = bit });

        // A bit starts as 0, so a 1 shows that the run came this way. In a loop, it could also be
        // left from an earlier iteration, and on a device it could be a misreading of that 0.
        var implied = loopDepth == 0 && !emitter.AvoidsSpares ? path : Signal.True;
        Registers[readout.Flag] = new BinaryNumber(Network.NewInput(bit, implied));
    }

    private bool LowerBranch(Branch branch, Signal path)
    {
        var condition = Registers.Evaluate(branch.Condition);
        if (condition != Signal.False && path.Implies(condition))
            return LowerBlock(branch.Then, path);
        if (path.Implies(!condition))
            return LowerBlock(branch.Else, path);

        var thenEmits = !IsClassical(branch.Then);
        var elseEmits = !IsClassical(branch.Else);
        if (emitter.AvoidsSpares && (thenEmits || elseEmits))
        {
            if (condition.Node.IsPending && TryLowerLookup(branch))
                return true;
            if (BranchShape.Find(condition, branch.Then, branch.Else, copies) is { } shape)
                return LowerInShape(branch, condition, path, shape);
        }

        // The tests come first, because materialising them emits before the branch.
        List<Condition> tests = (thenEmits, elseEmits) switch
        {
            (true, true) => [emitter.Materialise(condition)],
            (true, false) => emitter.Factorise(condition),
            (false, true) => emitter.Factorise(!condition),
            (false, false) => [],
        };

        var (then, thenEffect) = LowerNestedArm(branch.Then, Network.And(path, condition));
        var (otherwise, elseEffect) = LowerNestedArm(branch.Else, Network.And(path, !condition));
        if (then.Length + otherwise.Length > 0)
        {
            if (thenEmits && elseEmits)
                emitter.Output.Add(new Branch(tests[0], then, otherwise) { Span = emitter.Span });
            else
                emitter.EmitNest(tests, [.. then, .. otherwise]);
        }

        return Registers.Join(condition, thenEffect, elseEffect);
    }

    private bool TryLowerLookup(Branch branch)
    {
        LookupTable table = new(Network, Registers, emitter.Span);
        if (table.TryLower(branch, BranchShape.MaxCopiedSize / copies) is not { } tree)
            return false;
        emitter.Output.AddRange(tree);
        return true;
    }

    private bool LowerInShape(Branch branch, Signal condition, Signal path, BranchShape shape)
    {
        var thenPath = Network.And(path, condition);
        var elsePath = Network.And(path, !condition);
        var (then, thenEffect) = LowerNestedArm(branch.Then, thenPath, shape.ThenCopies);
        var (otherwise, elseEffect) = LowerNestedArm(branch.Else, elsePath, shape.ElseCopies);
        emitter.Output.AddRange(shape.Build(then, otherwise, emitter.Span));
        return Registers.Join(condition, thenEffect, elseEffect);
    }

    private (Block Emitted, ArmEffect Effect) LowerNestedArm(Block arm, Signal path, int armCopies = 1)
    {
        var outerCopies = copies;
        copies = int.CreateSaturating((long)copies * Math.Max(1, armCopies));
        branchDepth++;
        var outer = emitter.BeginBlock();
        var effect = LowerArm(arm, path);
        var emitted = emitter.EndBlock(outer);
        branchDepth--;
        copies = outerCopies;
        return (emitted, effect);
    }

    /// <summary>
    /// A loop that is sure to start would need a spare qubit to set its guard, and a misreading of
    /// that would skip the loop. Its first iteration can measure the guard instead.
    /// </summary>
    private bool ShouldPeel(Loop loop, Signal path)
    {
        var changesGuard = RegisterUse.Reads(loop).Intersect(RegisterUse.WritesWithin(loop.Body)).Any();
        if (!changesGuard || !loop.Body.Descendants().Any(operation => operation is Readout))
            return false;
        return path.Implies(Registers.Evaluate(loop.Condition)) && BranchShape.Fits(loop.Body, 2, copies);
    }

    /// <summary>
    /// <code>
    /// g = true; while g { h q; g = measure q }    ⇒    h q; g = measure q; while g { h q; g = measure q }
    /// </code>
    /// </summary>
    private void PeelAndLowerLoop(Loop loop, Signal path)
    {
        var outerCopies = copies;
        copies *= 2;
        LowerBlock(loop.Body, path);
        emitter.LiveQubits = QubitLiveness[loop].Before;
        emitter.Span = loop.Span;
        if (Registers.Evaluate(loop.Condition) != Signal.False)
            LowerLoop(loop);
        copies = outerCopies;
    }

    /// <summary>
    /// Each digit of a register that the loop carries gets a loop bit, like a φ in SSA form. The
    /// register is then a function of those bits, both in the body and after the loop.
    /// <code>
    /// while n &lt; 3 { .. }
    ///     ⇒    n0, n1, g = n[0], n[1], n &lt; 3; while g { ..; n0, n1, g = their next values }
    /// </code>
    /// </summary>
    private void LowerLoop(Loop loop)
    {
        var written = RegisterUse.WritesWithin(loop.Body).Distinct().ToList();
        var liveRegisters = RegisterLiveness[loop].Before;
        var carried = written.Where(liveRegisters.Contains).Where(Registers.IsWritten).ToList();
        var firstValues = DigitsOf(carried);
        var firstGuard = Registers.Evaluate(loop.Condition);
        if (emitter.AvoidsSpares)
            MoveToSharedBits(loop, carried, ReusableBits(liveRegisters.Except(carried), firstValues));
        else
            MoveToNewBits(carried);
        var loopBits = DigitsOf(carried);

        // A guard that changes, and is not simply one of the loop bits, needs one of its own.
        var guard = Registers.Evaluate(loop.Condition);
        var isLoopBit = loopBits.Exists(loopBit => loopBit.Node == guard.Node);
        var carriesGuard = !isLoopBit && RegisterUse.Reads(loop).Intersect(written).Any();
        if (carriesGuard)
        {
            guard = emitter.NewLoopBit();
            loopBits.Add(guard);
            firstValues.Add(firstGuard);
        }

        foreach (var (loopBit, value) in LoopBits.Stores(loopBits, firstValues))
        {
            if (value.IsNegated || value.Node.Bit != loopBit.Bit)
                emitter.Compute(value, loopBit.Bit!);
        }

        var test = emitter.Materialise(guard);
        var body = LowerLoopBody(loop, carried, loopBits, carriesGuard);
        emitter.Output.Add(new Loop(test, body) { Span = loop.Span });
    }

    private Block LowerLoopBody(Loop loop, List<Register> carried, List<Signal> loopBits, bool carriesGuard)
    {
        loopDepth++;
        var outer = emitter.BeginBlock();
        var checkpoint = Registers.Checkpoint;
        if (emitter.AvoidsSpares)
            Assume(loop.Condition, carried);
        LowerBlock(loop.Body, Signal.True);

        var nextValues = DigitsOf(carried);
        if (carriesGuard)
            nextValues.Add(Registers.Evaluate(loop.Condition));
        emitter.LiveQubits = QubitLiveness[loop].Before;
        emitter.Span = loop.Span;
        backEdges.Emit(loopBits, nextValues);

        Registers.RollBack(checkpoint);
        loopDepth--;
        return emitter.EndBlock(outer);
    }

    /// <summary>An iteration starts only where the guard holds, which fixes some of its flags.</summary>
    private void Assume(Condition guard, List<Register> carried)
    {
        Stack<Condition> conjuncts = new([guard]);
        while (conjuncts.TryPop(out var conjunct))
        {
            switch (conjunct)
            {
                case And and:
                    conjuncts.Push(and.Left);
                    conjuncts.Push(and.Right);
                    break;
                case IsSet test when carried.Contains(test.Flag):
                    Registers[test.Flag] = new BinaryNumber(Signal.True);
                    break;
                case Not { Operand: IsSet test } when carried.Contains(test.Flag):
                    Registers[test.Flag] = new BinaryNumber(Signal.False);
                    break;
            }
        }
    }

    private List<Signal> DigitsOf(List<Register> registers) => [.. registers.SelectMany(Registers.DigitsOf)];

    /// <summary>
    /// The first values that can be loop bits as they stand, which saves a copy through a spare.
    /// The loop overwrites such a bit. So it must come from a measurement in this very block, which
    /// no enclosing branch has tested, and no register that the loop leaves alone may depend on it.
    /// </summary>
    private HashSet<Node> ReusableBits(IEnumerable<Register> untouched, List<Signal> firstValues)
    {
        var measured = emitter.Output.OfType<Readout>().Select(readout => readout.Flag).ToHashSet();
        var nodes = firstValues.Select(value => value.Node);
        var inputs = nodes.Where(node => node.Kind == NodeKind.Bit);
        var reusable = inputs.Where(input => measured.Contains(input.Bit!)).ToHashSet();
        if (reusable.Count > 0)
            reusable.ExceptWith(Signal.NodesOf(DigitsOf([.. untouched])));
        return reusable;
    }

    private void MoveToSharedBits(Loop loop, List<Register> carried, HashSet<Node> reusable)
    {
        LoopBits bits = new(emitter, new(loop), reusable);
        foreach (var register in carried)
            Registers[register] = new BinaryNumber(bits.Hold(register, Registers.DigitsOf(register)));
    }

    private void MoveToNewBits(List<Register> carried)
    {
        foreach (var register in carried)
        {
            var digits = Enumerable.Range(0, register.Width).Select(_ => emitter.NewLoopBit());
            Registers[register] = new BinaryNumber([.. digits]);
        }
    }
}
