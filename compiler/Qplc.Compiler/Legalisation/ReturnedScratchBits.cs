using Qplc.Compiler.Legalisation.Logic;

namespace Qplc.Compiler.Legalisation;

/// <summary>
/// Makes every run write every bit, for a target that returns them all in one row. Braket leaves
/// out the column of a bit that no shot has measured, and the bits after it then move.
/// <code>
/// if a { b = measure q }    ⇒    reset s; b = measure s; if a { b = measure q }
/// </code>
/// </summary>
internal static class ReturnedScratchBits
{
    public static PlacedCircuit Initialise(PlacedCircuit placed)
    {
        // For this purpose the scratch bits are part of the result.
        var result = placed.Circuit.Result;
        var measured = placed.Body.Descendants().OfType<Readout>().Select(readout => readout.Flag.IsSet);
        var initialised = BitInitialisation.Run(WithResult(placed, [.. result.Union(measured)]));
        return WithResult(initialised, result);
    }

    private static PlacedCircuit WithResult(PlacedCircuit placed, ImmutableArray<Condition> result) =>
        placed with
        {
            Circuit = placed.Circuit with { Result = result },
        };
}
