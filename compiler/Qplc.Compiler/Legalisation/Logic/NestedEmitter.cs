using Qplc.Compiler.Legalisation.Logic.Symbolic;
using Qplc.Language.Text;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>Emits for a target on which branches nest, so a conjunction is a nest of them.</summary>
/// <param name="avoidsSpares">Whether logic is kept off the qubits wherever it can be.</param>
internal sealed class NestedEmitter(NameSupply names, int width, bool avoidsSpares) : Emitter(names, width)
{
    public bool AvoidsSpares => avoidsSpares;

    public override bool LeavesResultToLayout => avoidsSpares;

    protected override int MaxFactors => avoidsSpares ? 16 : 4;

    public Signal NewLoopBit() => Network.NewInput(NewBit(), implied: Signal.True);

    /// <summary>Emits a gate that acts only where the condition holds.</summary>
    public void EmitGate(Apply gate, Signal condition)
    {
        if (condition == Signal.True)
            Output.Add(gate);
        else if (avoidsSpares && BranchShape.Find(condition, [gate], [], copies: 1) is { } shape)
            Output.AddRange(shape.Build([gate], [], Span));
        else if (condition != Signal.False)
            EmitNest(Factorise(condition), [gate]);
    }

    /// <summary>Emits a block inside one branch for each test, the first outermost.</summary>
    public void EmitNest(List<Condition> tests, Block block)
    {
        for (var i = tests.Count - 1; i >= 0; i--)
            block = [new Branch(tests[i], block, []) { Span = Span }];
        Output.AddRange(block);
    }

    /// <summary>Sends what is emitted to a new block, until <see cref="EndBlock"/>.</summary>
    public Scope BeginBlock()
    {
        Scope outer = new(Output, Materialised.Count, Span);
        Output = [];
        return outer;
    }

    /// <summary>
    /// Returns the new block, and goes back to the outer one. A run may skip the block, so the bits
    /// that were materialised in it are forgotten.
    /// </summary>
    public Block EndBlock(Scope outer)
    {
        while (Materialised.Count > outer.MaterialisedCount)
        {
            Materialised[^1].Bit = null;
            Materialised.RemoveAt(Materialised.Count - 1);
        }

        Block block = [.. Output];
        Output = outer.Output;
        Span = outer.Span;
        return block;
    }

    protected override void EmitFlip(Wire spare, List<Condition> factors) =>
        EmitNest(factors, [NewGate(StandardGate.X, spare)]);

    /// <summary>The state to go back to when an inner block ends.</summary>
    internal readonly record struct Scope(List<Operation> Output, int MaterialisedCount, SourceSpan Span);
}
