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
        return lowered.WithBody(lowering.backEdges.RenameCoalescedBits(lowered.Body));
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
        var reusable = ReusableBits(liveRegisters.Except(carried), firstValues);
        var loopBits = MoveToLoopBits(carried, reusable);

        // A guard that changes, and is not simply one of the loop bits, needs one of its own.
        var guard = Registers.Evaluate(loop.Condition);
        var isLoopBit = loopBits.Exists(loopBit => loopBit.Node == guard.Node);
        var carriesGuard = !isLoopBit && RegisterUse.Reads(loop).Intersect(written).Any();
        if (carriesGuard)
        {
            guard = NewLoopBit();
            loopBits.Add(guard);
            firstValues.Add(firstGuard);
        }

        foreach (var (loopBit, value) in loopBits.Zip(firstValues))
        {
            if (value.IsNegated || value.Node.Bit != loopBit.Node.Bit)
                emitter.Compute(value, loopBit.Node.Bit!);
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

    private List<Signal> DigitsOf(List<Register> registers) => [.. registers.SelectMany(Registers.DigitsOf)];

    /// <summary>
    /// The first values that can be loop bits as they stand, which saves a copy through a spare.
    /// The loop overwrites such a bit. So it must come from a measurement in this very block, which
    /// no enclosing branch has tested, and no register that the loop leaves alone may depend on it.
    /// </summary>
    private HashSet<Signal> ReusableBits(IEnumerable<Register> untouched, List<Signal> firstValues)
    {
        if (!emitter.AvoidsSpares)
            return [];

        var measured = emitter.Output.OfType<Readout>().Select(readout => readout.Flag).ToHashSet();
        var inputs = firstValues.Where(value => value is { IsNegated: false, Node.Kind: NodeKind.Bit });
        var reusable = inputs.Where(value => measured.Contains(value.Node.Bit!)).ToHashSet();
        if (reusable.Count == 0)
            return reusable;

        var needed = Signal.NodesOf(DigitsOf([.. untouched])).ToHashSet();
        reusable.RemoveWhere(value => needed.Contains(value.Node));
        return reusable;
    }

    /// <param name="reusable">Each is taken out as it is used.</param>
    private List<Signal> MoveToLoopBits(List<Register> registers, HashSet<Signal> reusable)
    {
        List<Signal> loopBits = [];
        foreach (var register in registers)
        {
            ImmutableArray<Signal> digits = [.. Registers.DigitsOf(register).Select(LoopBitFor)];
            Registers[register] = new BinaryNumber(digits);
            loopBits.AddRange(digits);
        }

        return loopBits;

        Signal LoopBitFor(Signal firstValue)
        {
            if (reusable.Remove(firstValue))
                return Network.NewInput(firstValue.Node.Bit!, implied: Signal.True);
            return NewLoopBit();
        }
    }

    private Signal NewLoopBit() => Network.NewInput(emitter.NewBit(), implied: Signal.True);
}
