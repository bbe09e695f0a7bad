using Qplc.Compiler.Circuits;
using Qplc.Compiler.Tests.Circuits;
using Qplc.Compiler.Validation;

namespace Qplc.Compiler.Tests.Legalisation;

internal static class PassCheck
{
    /// <summary>
    /// Runs a pass on a sketch, and returns its output. That must be valid, and must give each
    /// result with the same probability as the sketch does.
    /// </summary>
    public static PlacedCircuit Run(
        Func<PlacedCircuit, NameSupply, PlacedCircuit> pass,
        string text,
        int width,
        string result = "",
        string outputs = ""
    )
    {
        Sketch sketch = new();
        var before = sketch.Placed(text, width, result, outputs);
        CircuitValidator.Check(before);
        var after = pass(before, sketch.Names);
        CircuitValidator.Check(after);
        Assert.Equal(SketchSimulator.Outcomes(before), SketchSimulator.Outcomes(after));
        return after;
    }

    /// <summary>The text of a fair toss on qubit 0 into each of these flags.</summary>
    public static string Toss(string flags) =>
        string.Join("; ", flags.Split(' ').Select(flag => $"new 0; h 0; measure 0 {flag}"));
}
