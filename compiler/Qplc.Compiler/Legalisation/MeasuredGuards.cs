namespace Qplc.Compiler.Legalisation;

/// <summary>
/// The QDK's QIR generator hangs on a loop that it can see never ends, so such a loop takes its guard from a measurement.
/// </summary>
/// <remarks><code>while (true) { .. }   =>   allocate s; x s; always = measure s; release s; while (always) { .. }</code></remarks>
internal sealed class MeasuredGuards(NameSupply names)
{
    public static Circuit Run(Circuit circuit, NameSupply names) =>
        circuit with
        {
            Body = circuit.Body.WithBodies(new MeasuredGuards(names).Walk),
        };

    private Block Walk(Block block) =>
        [.. block.SelectMany(operation => Guarded(operation.WithBlocks(Walk)))];

    private Block Guarded(Operation operation)
    {
        if (operation is not Loop { Condition: Truth } loop)
            return [operation];
        var (spare, always) = (names.NewWire(), names.NewFlag("always"));
        return
        [
            new Allocate([spare]),
            new Apply(StandardGate.X, [], [spare]),
            new Readout(spare, always),
            new Release([spare], AreClean: false),
            loop with
            {
                Condition = always.IsSet,
            },
            new Stop(StopReason.Unreachable),
        ];
    }
}
