using Qplc.Compiler.Legalisation;
using Qplc.Compiler.Tests.Circuits;
using Qplc.Compiler.Validation;

namespace Qplc.Compiler.Tests.Legalisation;

public class MeasuredGuardsTests
{
    private const string Guarded =
        "new 10; x 10; measure 10 always; drop 10; while always { h 0 }; unreachable";

    [Theory]
    [InlineData("while true { h 0 }", Guarded)]
    [InlineData("while true { h 0 }; unreachable", Guarded)]
    [InlineData("if c { while true { h 0 } }; x 0", $"if c {{ {Guarded} }}; x 0")]
    [InlineData("while c { h 0 }", "while c { h 0 }")]
    [InlineData("while false { h 0 }", "while false { h 0 }")]
    public void OnlyAnEndlessLoopGetsAMeasuredGuard(string before, string after)
    {
        Sketch sketch = new();
        var guarded = MeasuredGuards.Run(sketch.Circuit(before, inputs: "0", outputs: "0"), sketch.Names);
        CircuitValidator.Check(guarded);
        Assert.Equal(after, SketchPrinter.Print(guarded.Body));
    }
}
