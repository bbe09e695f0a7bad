namespace Qplc.Compiler.Circuits;

/// <summary>One of several wires. Wherever a run evaluates the index, it is in range.</summary>
internal sealed record QubitChoice(ImmutableArray<Wire> Candidates, Number Index)
{
    public bool IsFixed => Index.Counter is null;

    /// <summary>The wire of a choice that is fixed.</summary>
    public Wire Wire => Candidates[0];

    public static QubitChoice Of(Wire wire) => new([wire], new Number(null, 0));

    public QubitChoice WithWires(Func<Wire, Wire> map) =>
        this with
        {
            Candidates = ImmutableArray.CreateRange(Candidates, map),
        };

    public QubitChoice WithRegisters(Func<Register, Register> map) =>
        this with
        {
            Index = RegisterUse.Replace(Index, map),
        };

    /// <summary>The same choice by another index. Null if that is a constant out of range.</summary>
    public QubitChoice? At(Number index)
    {
        if (index.Counter is not null)
            return this with { Index = index };
        if (index.Offset < 0 || index.Offset >= Candidates.Length)
            return null;
        return Of(Candidates[(int)index.Offset]);
    }
}

/// <summary>
/// A gate, a measurement or a reset, on wires that run-time indices choose. In one run the chosen
/// wires differ. To other passes it may do anything to any candidate, all of which stay live.
/// </summary>
/// <param name="Step">
/// An <see cref="Apply"/>, a <see cref="Readout"/>, a <see cref="Fence"/>, or an
/// <see cref="Allocate"/> that stands for a reset. Its wire i stands for operand i.
/// </param>
internal sealed record Indexed(Operation Step, ImmutableArray<QubitChoice> Operands) : Operation
{
    public bool IsFixed => Operands.All(operand => operand.IsFixed);

    /// <summary>Each wire that may be chosen, once.</summary>
    public ImmutableArray<Wire> Candidates =>
        [.. Operands.SelectMany(operand => operand.Candidates).Distinct()];

    /// <summary>The step itself, on the wires of operands that are all fixed.</summary>
    public Operation FixedStep => Step.WithWires(position => Operands[position.Id].Wire);

    /// <summary>A step on its own wires, each of which is replaced by a choice.</summary>
    public static Indexed Of(Operation step, Func<Wire, QubitChoice> choiceFor)
    {
        var wires = step.OwnWires();
        var onPositions = step.WithWires(wire => new Wire(wires.IndexOf(wire)));
        return new(onPositions, ImmutableArray.CreateRange(wires, choiceFor)) { Span = step.Span };
    }

    /// <summary>Another step on some of the same operands.</summary>
    public Indexed WithPart(Operation part) =>
        Of(part with { Span = Span }, position => Operands[position.Id]);

    /// <summary>
    /// The operation with other indices. Null if they show that no run gets here, by being out of
    /// range or by choosing one wire twice.
    /// </summary>
    public Indexed? WithIndices(Func<QubitChoice, Number> indexFor)
    {
        var operands = Operands.Select(operand => operand.At(indexFor(operand)));
        ImmutableArray<QubitChoice> inRange = [.. operands.OfType<QubitChoice>()];
        var known = inRange.Where(operand => operand.IsFixed).Select(operand => operand.Wire).ToList();
        if (inRange.Length < Operands.Length || known.Distinct().Count() < known.Count)
            return null;
        return this with { Operands = inRange };
    }

    /// <summary>
    /// The plain step, if there is no choice left. A reset stays as it is until allocation, since
    /// a wire that is released and allocated again may be given another qubit.
    /// </summary>
    public Operation Simplified()
    {
        if (IsFixed && Step is not Allocate)
            return FixedStep;
        return this;
    }
}
