namespace Qplc.Compiler.Legalisation;

/// <summary>
/// Makes an endless loop test a measured bit that is always 1. The QDK's QIR generator hangs on a
/// loop that it can see never ends. This pass needs a fresh wire, so it runs before allocation.
/// <code>
/// while true { .. }    ⇒    allocate s; x s; always = measure s; release s; while always { .. }
/// </code>
/// </summary>
internal sealed class MeasuredGuards(NameSupply names)
{
    private readonly List<ForcedOperation> forced = [];

    public static Circuit Run(Circuit circuit, NameSupply names)
    {
        MeasuredGuards pass = new(names);
        var body = circuit.Body.WithBodies(pass.Rewrite);
        return circuit.WithForced(pass.forced) with { Body = body };
    }

    private Block Rewrite(Block block)
    {
        List<Operation> output = new(block.Length);
        Func<Block, Block> rewriteInner = Rewrite;
        foreach (var operation in block)
        {
            var rewritten = operation.WithBlocks(rewriteInner);
            if (rewritten is Loop loop && loop.Condition == Condition.True)
                return [.. output, .. WithMeasuredGuard(loop)];
            output.Add(rewritten);
        }

        return [.. output];
    }

    private Block WithMeasuredGuard(Loop loop)
    {
        forced.Add(new(loop.Span, ForcedCause.EndlessLoop, Measurements: 1, Resets: 1));
        var spare = names.NewWire();
        var always = names.NewFlag("always");
        var guarded = loop with { Condition = always.IsSet };
        return
        [
            new Allocate([spare]),
            new Apply(StandardGate.X, [], [spare]),
            new Readout(spare, always),
            new Release([spare], AreClean: false),
            guarded,
            // Later passes can no longer see for themselves that the loop never ends.
            new Stop(StopReason.Unreachable),
        ];
    }
}
