using Qplc.Compiler.Optimisation;
using Qplc.Compiler.Options;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Optimisation;

/// <summary>Barriers and variable angles are what no pass may see through.</summary>
public class OpaqueOperationTests
{
    [Theory]
    [InlineData("h 0; barrier 0; h 0")]
    [InlineData("cx 0 1; barrier 1; cx 0 1")]
    [InlineData("rz(theta) 0; rz(theta) 0")]
    [InlineData("h 0; rz(theta) 0; h 0")]
    [InlineData("cx 0 1; rz(theta) 1; cx 0 1")]
    [InlineData("new 2; barrier 2; drop 2")]
    [InlineData("new 2; h 2; barrier 2; drop 2")]
    public void NothingCancelsAcrossThem(string text)
    {
        Sketch sketch = new();
        var circuit = sketch.Circuit(text, inputs: "0 1", outputs: "0 1");
        PipelineOptions options = new() { Level = OptimisationLevel.Qubits };
        var optimised = SketchPrinter.Print(Optimiser.Run(circuit, options, sketch.Names).Body);
        Assert.Equal(text, optimised);
    }
}
