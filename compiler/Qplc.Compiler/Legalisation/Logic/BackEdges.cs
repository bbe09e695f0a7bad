using Qplc.Compiler.Legalisation.Logic.Symbolic;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Ends the bodies of loops for <see cref="NestedLowering"/>. What a loop carries from one
/// iteration to the next is in loop bits, which the end of its body must give their next values,
/// all at once.
/// </summary>
internal sealed class BackEdges(NestedEmitter emitter)
{
    /// <summary>For a measured bit, the loop bit that its measurement will write instead.</summary>
    private readonly Dictionary<Register, Register> coalesced = [];

    /// <param name="digits">What the loop carries, each as a loop bit or its negation.</param>
    public void Emit(List<Signal> digits, List<Signal> nextValues)
    {
        Dictionary<Node, Signal> moves = [];
        foreach (var (loopBit, next) in LoopBits.Stores(digits, nextValues))
        {
            if (next.IsNegated || next.Node != loopBit)
                moves.Add(loopBit, next);
        }

        List<(Register LoopBit, Signal Temporary)> copies = [];
        var order = ParallelMove.Order([.. moves.Keys], target => moves[target].Inputs());
        foreach (var (target, needsSpare) in order)
        {
            var loopBit = target.Bit!;
            if (needsSpare)
                copies.Add((loopBit, ComputeTemporary(moves[target])));
            else if (!TryCoalesce(moves[target], loopBit))
                emitter.Compute(moves[target], loopBit);
        }

        foreach (var (loopBit, temporary) in copies)
            emitter.Compute(temporary, loopBit);
    }

    /// <summary>Replaces each coalesced bit by its loop bit, once all has been emitted.</summary>
    public Block RenameCoalescedBits(Block body)
    {
        Func<Register, Register> rename = bit => coalesced.GetValueOrDefault(bit, bit);
        return body.Map(operation => operation.WithRegisters(rename));
    }

    private Signal ComputeTemporary(Signal value)
    {
        var bit = emitter.NewBit();
        emitter.Compute(value, bit);
        return emitter.Network.NewInput(bit, implied: Signal.True);
    }

    /// <summary>
    /// If the next value is a bit that this iteration measures, that measurement can write the loop
    /// bit itself, which saves a copy through a spare qubit.
    /// </summary>
    private bool TryCoalesce(Signal next, Register loopBit)
    {
        if (next.IsNegated || next.Node.Bit is not { } measured)
            return false;
        if (coalesced.ContainsKey(measured) || coalesced.ContainsValue(measured))
            return false;

        // The measurement must be made in every iteration, and nothing else may write its bit.
        var body = emitter.Output;
        var position = body.FindLastIndex(step => step is Readout readout && readout.Flag == measured);
        if (position < 0)
            return false;
        var writes = body.SelectMany(RegisterUse.WritesWithin);
        if (writes.Count(bit => bit == measured) > 1)
            return false;

        // Nothing after it may still need the loop bit's old value.
        var later = body.Skip(position).SelectMany(RegisterUse.SelfAndDescendants);
        if (later.SelectMany(RegisterUse.Reads).Contains(loopBit))
            return false;

        coalesced.Add(measured, loopBit);
        return true;
    }
}
