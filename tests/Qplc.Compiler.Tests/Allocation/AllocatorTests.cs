using Qplc.Compiler.Allocation;
using Qplc.Compiler.Circuits;
using Qplc.Compiler.Options;
using Qplc.Compiler.Tests.Circuits;
using Qplc.Compiler.Validation;

namespace Qplc.Compiler.Tests.Allocation;

public class AllocatorTests
{
    private readonly Sketch sketch = new();

    [Theory]
    [InlineData("new 5; h 5; drop 5; new 6; x 6; drop 6", "new 0; h 0; new 0; x 0")]
    [InlineData("new 5; z 5; clean 5; new 6; x 6; drop 6", "new 0; z 0; x 0")]
    [InlineData("new 5; rename 5 6; h 6; drop 6", "new 0; h 0")]
    public void AFreeQubitIsReusedAndResetOnlyIfDirty(string before, string after)
    {
        var placed = Allocate(before);
        Assert.Equal(after, SketchPrinter.Print(placed.Body));
        Assert.Equal(1, placed.Width);
    }

    [Theory]
    [InlineData("new 5; clean 5; if c { new 6; x 6; drop 6 }; new 7", "new 0; if c { x 0 }; new 0")]
    [InlineData(
        "new 5; clean 5; while c { new 6; x 6; drop 6 }; new 7",
        "new 0; while c { new 0; x 0 }; new 0"
    )]
    public void AQubitThatSomePathDirtiesIsReset(string before, string after) =>
        Assert.Equal(after, SketchPrinter.Print(Allocate(before, outputs: "7").Body));

    [Fact]
    public void InputsStartOnTheFirstQubitsAndOutputsAreFollowed()
    {
        var placed = Allocate("rename 7 3 3 7; cx 3 7", inputs: "7 3", outputs: "3 7");
        Assert.Equal("cx 0 1", SketchPrinter.Print(placed.Body));
        Assert.Equal(0, placed.Outputs[new(3)]);
        Assert.Equal(1, placed.Outputs[new(7)]);
    }

    [Fact]
    public void ArmsThatAllocateInDifferentOrdersNeedNoSwap()
    {
        var placed = Allocate("if c { new 1; new 2 } else { new 3; x 3; new 1; rename 3 2 }", outputs: "1 2");
        Assert.Equal("if c { new 0; new 1 } else { new 1; x 1; new 0 }", SketchPrinter.Print(placed.Body));
    }

    [Theory]
    [InlineData("if c { rename 1 2 2 1 }", "if c {  } else { swap 0 1 }")]
    [InlineData("while c { h 1; rename 1 2 2 1 }", "while c { h 0; swap 0 1 }")]
    public void ARealPermutationCostsOneSwap(string before, string after)
    {
        var placed = Allocate(before, inputs: "1 2", outputs: "1 2");
        Assert.Equal(after, WithSwapsInOrder(placed));
    }

    [Fact]
    public void ALoopBodyThatReplacesAWireEndsOnItsQubit()
    {
        var placed = Allocate("while c { new 2; cx 1 2; drop 1; rename 2 1 }", inputs: "1", outputs: "1");
        Assert.Equal("while c { new 1; cx 0 1; new 0; swap 0 1 }", WithSwapsInOrder(placed));
    }

    [Fact]
    public void AnArmThatStopsNeedNotAgree()
    {
        var placed = Allocate("if c { new 2; abort } else { new 3; x 3 }", outputs: "3");
        Assert.Equal("if c { new 0; abort } else { new 0; x 0 }", SketchPrinter.Print(placed.Body));
    }

    [Fact]
    public void OutputsGetQubitsEvenIfNoRunEnds()
    {
        var placed = Allocate("while true { }", outputs: "4 5");
        Assert.Equal("while true {  }; unreachable", SketchPrinter.Print(placed.Body));
        Assert.Equal([0, 1], placed.Outputs.Values.Order());
    }

    [Fact]
    public void ACallLendsTheRoutineItsScratchQubit()
    {
        sketch.Routine("f", "new 1; cx 0 1; drop 0", inputs: "0", outputs: "1");
        var placed = Allocate("call f 5 to 6; h 6; new 7", inputs: "4 5", outputs: "4 6 7");
        Assert.Equal("call f 1 2; h 2; new 1", SketchPrinter.Print(placed.Body));
        Assert.Equal("new 1; cx 0 1", SketchPrinter.Print(placed.Body.Routines().Single().Body));
    }

    /// <summary>The depth of the host's stack must not decide where wires go.</summary>
    [Fact]
    public void HintsCrossBranchesOfAnyDepth()
    {
        var block = sketch.Block("rename 1 2");
        for (var depth = 0; depth < 100_000; depth++)
            block = [new Branch(sketch.Register("c").IsSet, block, [])];

        AllocationHints hints = new();
        hints.Prefer(new() { [new(2)] = 3 });
        hints.PropagateBackwards(block);
        Assert.Equal(3, hints.FreeQubitFor(new(1), Placement.OfInputs([])));
    }

    /// <summary>A swap is the same either way round.</summary>
    private static string WithSwapsInOrder(PlacedCircuit placed) =>
        SketchPrinter.Print(placed.Body).Replace("swap 1 0", "swap 0 1");

    private PlacedCircuit Allocate(string text, string inputs = "", string outputs = "")
    {
        var circuit = sketch.Circuit(text, inputs, outputs);
        CircuitValidator.Check(circuit);
        var placed = Allocator.Run(circuit, new() { Level = OptimisationLevel.None }, sketch.Names);
        CircuitValidator.Check(placed);
        return placed;
    }
}
