using Qplc.Compiler.Options;
using Qplc.Compiler.Tests.Circuits;
using Qplc.Compiler.Validation;

namespace Qplc.Compiler.Tests;

public class PassRunnerTests
{
    /// <summary>The options are the defaults, so this also shows that all tests validate.</summary>
    [Fact]
    public void APassThatBreaksTheCircuitIsNamed()
    {
        PassRunner passes = new(new PipelineOptions());
        Sketch sketch = new();
        var onWires = Assert.Throws<InvalidCircuitException>(() =>
            passes.Run("meddling", () => sketch.Circuit("h 0"))
        );
        var onQubits = Assert.Throws<InvalidCircuitException>(() =>
            passes.Run("meddling", () => sketch.Placed("new 1", width: 1))
        );
        Assert.Equal("After meddling, w0 is not live.", onWires.Message);
        Assert.Equal("After meddling, qubit 1 is outside the register.", onQubits.Message);
    }

    [Fact]
    public void NothingIsValidatedWhenTheSwitchIsOff()
    {
        PassRunner passes = new(new PipelineOptions { Validate = false });
        var broken = new Sketch().Circuit("h 0");
        Assert.Same(broken, passes.Run("meddling", () => broken));
    }
}
