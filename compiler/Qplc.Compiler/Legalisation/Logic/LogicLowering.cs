using Qplc.Compiler.Legalisation.Logic.Symbolic;
using Qplc.Language.Standard;
using Qplc.Language.Text;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// What <see cref="NestedLowering"/> and <see cref="Predication"/> share. Both are for targets on
/// which only a measurement writes a bit, and a condition tests just one bit.
/// <para>
/// They execute the circuit symbolically. An assignment emits nothing: it only changes which
/// function of the measured bits a register holds. When a gate depends on such a
/// function, the <see cref="Emitter"/> decides how to test it.
/// </para>
/// </summary>
internal abstract class LogicLowering
{
    private readonly Emitter emitter;

    /// <summary>The circuit that is being lowered.</summary>
    private readonly PlacedCircuit source;

    protected LogicLowering(PlacedCircuit placed, Emitter emitter)
    {
        this.emitter = emitter;

        // Liveness goes by identity, and an earlier pass may have put one operation in two places.
        source = placed.WithBody(placed.Body.Map(operation => operation with { }));
        Registers = new(emitter.Network);
        QubitLiveness.Analyse(source.Body, OutputQubits());
        RegisterLiveness.Analyse(source.Body, [.. source.Circuit.Result.SelectMany(RegisterUse.Reads)]);
    }

    protected LogicNetwork Network => emitter.Network;

    protected SymbolicRegisters Registers { get; }

    protected Liveness<Wire> QubitLiveness { get; } = QubitUse.NewLiveness();

    protected Liveness<Register> RegisterLiveness { get; } = new(RegisterUse.Reads, RegisterUse.Writes);

    /// <summary>Whether a bit that is materialised at this point is there for all that follows.</summary>
    protected abstract bool CanKeepBits { get; }

    /// <summary>Lowers the whole body, and returns the value of each bit of the result.</summary>
    protected List<Signal> LowerBody()
    {
        LowerBlock(source.Body, Signal.True);
        return [.. source.Circuit.Result.Select(Registers.Evaluate)];
    }

    /// <summary>Returns whether any run gets to the end of the block.</summary>
    /// <param name="path">The path condition, which holds on the runs that enter the block.</param>
    protected bool LowerBlock(Block block, Signal path)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(LowerBlock, block, path);

        var enclosing = emitter.UserSpan;
        foreach (var operation in block)
        {
            emitter.LiveQubits = QubitLiveness[operation].Before;
            emitter.Span = operation.Span;
            emitter.UserSpan = UserSpanOf(operation, enclosing);
            var checkpoint = Registers.Checkpoint;
            if (operation is Assign assign)
                Registers[assign.Target] = Registers.Evaluate(assign.Value);
            else if (!LowerOperation(operation, path))
                return false;

            if (operation is Assign or Branch)
                KeepLiveWrites(operation, checkpoint);
        }

        emitter.UserSpan = enclosing;
        return true;
    }

    /// <summary>Lowers one arm of a branch, and undoes what it did to the registers.</summary>
    protected ArmEffect LowerArm(Block arm, Signal path)
    {
        var checkpoint = Registers.Checkpoint;
        var reachesEnd = LowerBlock(arm, path);
        return new(reachesEnd, Registers.RollBack(checkpoint));
    }

    /// <summary>Lowers any operation but an assignment. Returns whether any run gets past it.</summary>
    protected abstract bool LowerOperation(Operation operation, Signal path);

    /// <summary>Ends the circuit, whose result has the values of these signals.</summary>
    /// <param name="circuit">Gives all but the body and the result.</param>
    protected PlacedCircuit Finish(Circuit circuit, List<Signal> result)
    {
        if (emitter.LeavesResultToLayout)
            circuit = ResultLogic.MoveToLayout(circuit, result);
        else
            circuit = circuit with { Result = ComputeResult(result) };

        circuit = circuit.WithForced(emitter.Forced) with { Body = [.. emitter.Output] };
        return source with { Circuit = circuit, Width = emitter.Width };
    }

    /// <summary>An operation of the library is blamed on the branch or loop that it is in.</summary>
    private static SourceSpan UserSpanOf(Operation operation, SourceSpan enclosing)
    {
        var isUsers = operation.Span.Source is { Name: not StandardLibrary.SourceName };
        if (isUsers || enclosing.Source is null)
            return operation.Span;
        return enclosing;
    }

    private PersistentSet<Wire> OutputQubits() => [.. source.Outputs.Values.Select(qubit => new Wire(qubit))];

    /// <summary>Gives each signal of the result a bit of its own.</summary>
    private ImmutableArray<Condition> ComputeResult(List<Signal> result)
    {
        emitter.LiveQubits = OutputQubits();
        emitter.Span = default;
        HashSet<Register> taken = [];
        return [.. result.Select(signal => ResultBitFor(signal, taken).IsSet)];
    }

    /// <summary>Uses the bit that holds the signal anyway, unless the result has it already.</summary>
    private Register ResultBitFor(Signal signal, HashSet<Register> taken)
    {
        if (!signal.IsNegated && !signal.IsConstant)
        {
            var existing = emitter.Materialise(signal.Node);
            if (taken.Add(existing))
                return existing;
        }

        var bit = emitter.NewBit();
        emitter.Compute(signal, bit);
        return bit;
    }

    /// <summary>
    /// Forgets what an operation wrote to registers that nothing will read. Each enclosing branch
    /// would join them again, which is quadratic in a deep nest.
    /// </summary>
    private void KeepLiveWrites(Operation operation, int checkpoint)
    {
        var written = Registers.KeepWrites(checkpoint, RegisterLiveness[operation].After);
        if (CanKeepBits && !emitter.LeavesResultToLayout)
            MaterialiseWideRegisters(operation, written);
    }

    /// <summary>
    /// Computes a running count or parity as the circuit goes. If that were left to the end, every
    /// measured bit would stay live, and a simulator would have to tell all their values apart.
    /// </summary>
    private void MaterialiseWideRegisters(Operation operation, List<Register> written)
    {
        emitter.LiveQubits = QubitLiveness[operation].After;
        foreach (var register in written)
        {
            if (Registers[register].IsDecisionTree)
                continue;

            var digits = Registers.DigitsOf(register);
            if (!digits.Exists(digit => digit.IsWide()))
                continue;
            foreach (var digit in digits.Where(digit => !digit.IsConstant))
                emitter.Materialise(digit);
        }
    }
}
