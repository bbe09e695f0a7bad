using Qplc.Compiler.Circuits;
using Qplc.Compiler.Inlining;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Compiler.Tests.Circuits;
using Qplc.Compiler.Validation;

namespace Qplc.Compiler.Tests.Inlining;

public class InlinerTests
{
    private const string ThreeCalls = "call f 1 to 2; call f 2 to 3; call f 3 to 1";

    private readonly Sketch sketch = new();

    /// <summary>The size that the inliner announced.</summary>
    private long size;

    [Fact]
    public void ACopyUsesTheCallersWiresAndResults()
    {
        sketch.Routine("f", "if p { x 0 }; measure 0 r", "0", "0", parameters: "p", results: "r");
        var inlined = Inline("call f 1 to 2 with !a gives b; rename 2 1");
        Assert.Equal(
            "p = !a; if p { x 1 }; measure 1 b; rename 1 2; rename 2 1",
            SketchPrinter.Print(inlined.Body)
        );
    }

    [Fact]
    public void EachCopyHasItsOwnLocals()
    {
        sketch.Routine("f", "new 4; measure 4 m; drop 4", inputs: "0", outputs: "0");
        var readouts = Inline(ThreeCalls).Body.OfType<Readout>().ToList();
        Assert.Equal(3, readouts.DistinctBy(readout => readout.Wire).Count());
        Assert.Equal(3, readouts.DistinctBy(readout => readout.Flag).Count());
    }

    [Theory]
    [InlineData("openqasm3", "Gates", 5, true)]
    [InlineData("openqasm3", "Gates", 100, false)]
    [InlineData("openqasm3", "Qubits", 100, true)]
    [InlineData("qiskit", "Gates", 100, true)]
    public void ALargeRoutineIsKeptWhereThatPays(string target, string level, int gates, bool isInlined)
    {
        sketch.Routine("f", Repeat("h 0", gates), inputs: "0", outputs: "0");
        var inlined = Inline(
            ThreeCalls,
            Target.All.Single(each => each.Name == target),
            Enum.Parse<OptimisationLevel>(level)
        );
        Assert.Equal(isInlined ? 3 * gates : 0, inlined.Body.OfType<Apply>().Count());
        Assert.Equal(isInlined ? 0 : 3, inlined.Body.OfType<Invoke>().Count());
    }

    [Theory]
    [InlineData(60, 3)]
    [InlineData(61, 0)]
    public void ARoutineWhoseResultsDoNotFitAnIntegerIsInlined(int bits, int callsLeft)
    {
        var positions = Enumerable.Range(0, bits);
        var results = string.Join(' ', positions.Select(i => $"r{i}"));
        var targets = string.Join(',', positions.Select(i => $"t{i}"));
        sketch.Routine("f", Repeat("h 0", 500), inputs: "0", outputs: "0", results: results);
        var inlined = Inline(Repeat($"call f 1 to 1 gives {targets}", 3));
        Assert.Equal(callsLeft, inlined.Body.OfType<Invoke>().Count());
    }

    [Fact]
    public void NothingFollowsAnInlinedStop()
    {
        sketch.Routine("f", "abort", inputs: "0", outputs: "0");
        Assert.Equal("abort", SketchPrinter.Print(Inline("call f 1 to 1; h 1").Body));
    }

    [Fact]
    public void TheSizeIsAnnouncedBeforeAnythingIsCopied()
    {
        DeclareDoublings("new 0; drop 0", levels: 30);
        var circuit = sketch.Circuit("call f30");
        InliningPlan plan = new(circuit.Body, Target.Qiskit, OptimisationLevel.Gates, required: []);
        Assert.Equal(1 << 30, plan.TotalSize);
    }

    [Fact]
    public void ATreeOfEmptyCallsIsNotExpanded()
    {
        DeclareDoublings("", levels: 60);
        Assert.Empty(Inline("call f60").Body);
        Assert.Equal(0, size);
    }

    private static string Repeat(string text, int times) => string.Join("; ", Enumerable.Repeat(text, times));

    private void DeclareDoublings(string innermost, int levels)
    {
        sketch.Routine("f0", innermost);
        for (var level = 1; level <= levels; level++)
            sketch.Routine($"f{level}", Repeat($"call f{level - 1}", 2));
    }

    private Circuit Inline(
        string text,
        Target target = null,
        OptimisationLevel level = OptimisationLevel.Gates
    )
    {
        var circuit = sketch.Circuit(text, inputs: "1", outputs: "1");
        target ??= Target.OpenQasm3;
        InliningPlan plan = new(circuit.Body, target, level, required: []);
        size = plan.TotalSize;
        var inlined = Inliner.Run(circuit, plan, sketch.Names);
        CircuitValidator.Check(inlined);
        return inlined;
    }
}
