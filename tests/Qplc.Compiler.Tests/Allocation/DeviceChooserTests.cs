using Qplc.Compiler.Allocation;
using Qplc.Compiler.Circuits;
using Qplc.Compiler.Options;
using Qplc.Compiler.Tests.Circuits;
using Qplc.Compiler.Validation;

namespace Qplc.Compiler.Tests.Allocation;

public class DeviceChooserTests
{
    private readonly Sketch sketch = new();

    [Fact]
    public void IndependentMeasurementsRunTogether()
    {
        var placed = Allocate("new 1; measure 1 a; drop 1; new 2; measure 2 b; drop 2");
        Assert.Equal("new 0; measure 0 a; new 1; measure 1 b", SketchPrinter.Print(placed.Body));
    }

    /// <summary>While one qubit is measured, the other has time to be reset.</summary>
    [Fact]
    public void AChainOfDependentTossesTakesTurnsOnTwoQubits()
    {
        var tosses = Enumerable.Range(1, 8).Select(Toss);
        Assert.Equal(2, Allocate(string.Join("; ", tosses)).Width);

        static string Toss(int i) => $"new {i}; if m{i - 1} {{ h {i} }}; measure {i} m{i}; drop {i}";
    }

    [Fact]
    public void EachAncillaReturnsToItsNeighbours()
    {
        string[] checks = [Check(0, 1, 3), Check(1, 2, 4), Check(1, 2, 5), Check(0, 1, 6)];
        var placed = Allocate(string.Join("; ", checks), data: "0 1 2");
        Assert.Equal([3, 4, 4, 3], MeasuredQubits(placed));
    }

    [Fact]
    public void ASmallerCheckDoesNotWaitForTheAncillaOfALargerOne()
    {
        var large = "new 3; cx 0 3; cx 1 3; cx 2 3; measure 3 m; drop 3";
        var placed = Allocate($"{large}; {Check(0, 1, 4)}", data: "0 1 2");
        Assert.Equal([3, 4], MeasuredQubits(placed));
    }

    [Fact]
    public void AFlagReturnsToItsAncillaEvenIfItComesFirst()
    {
        var placed = Allocate($"{Flagged(2, 3)}; {Flagged(4, 5)}", data: "0 1");
        Assert.Equal([2, 3, 2, 3], MeasuredQubits(placed));

        static string Flagged(int flag, int ancilla) =>
            $"new {flag}; new {ancilla}; cx {ancilla} {flag}; cx {ancilla} 0; cx {ancilla} 1; "
            + $"measure {flag} f; measure {ancilla} m; drop {flag}; drop {ancilla}";
    }

    [Fact]
    public void ALineGrowsRatherThanWaits()
    {
        var steps = Enumerable.Range(1, 5).Select(Step);
        var placed = Allocate($"new 0; {string.Join("; ", steps)}; drop 5");
        Assert.Equal([0, 1, 2, 3, 4], MeasuredQubits(placed));

        static string Step(int i) => $"new {i}; cx {i - 1} {i}; measure {i - 1} m; drop {i - 1}";
    }

    [Fact]
    public void ARoutinesScratchQubitReturnsToItsNeighbours()
    {
        sketch.Routine("f", Check(0, 1, 2), inputs: "0 1", outputs: "0 1");
        var round = "call f 0 1 to 0 1; call f 1 2 to 1 2";
        var placed = Allocate($"{round}; {round}", data: "0 1 2");
        var expected = "call f 0 1 3; call f 1 2 4; call f 0 1 3; call f 1 2 4";
        Assert.Equal(expected, SketchPrinter.Print(placed.Body));
    }

    [Fact]
    public void InAFullRegisterChecksShareAncillasInTheSameWayEachRound()
    {
        var round = $"{Check(0, 1, 4)}; {Check(1, 2, 5)}; {Check(2, 3, 6)}";
        var placed = Allocate($"{round}; {round}", data: "0 1 2 3", maxWidth: 6);
        Assert.Equal([4, 5, 4, 4, 5, 4], MeasuredQubits(placed));
    }

    [Fact]
    public void TimeAloneNeverTakesMoreQubitsThanADeviceHas()
    {
        var tosses = Enumerable.Range(0, 300).Select(i => $"new {i}; measure {i} m; drop {i}");
        var placed = Allocate(string.Join("; ", tosses));
        Assert.Equal(100, placed.Width);
        Assert.All(MeasuredQubits(placed).CountBy(qubit => qubit), uses => Assert.Equal(3, uses.Value));
    }

    private static string Check(int first, int second, int ancilla) =>
        $"new {ancilla}; cx {first} {ancilla}; cx {second} {ancilla}; measure {ancilla} m; drop {ancilla}";

    private static List<int> MeasuredQubits(PlacedCircuit placed) =>
        [.. placed.Body.OfType<Readout>().Select(readout => readout.Wire.Id)];

    private PlacedCircuit Allocate(string text, string data = "", int? maxWidth = null)
    {
        PipelineOptions options = new() { Level = OptimisationLevel.Device };
        if (maxWidth is { } width)
            options = options with { Narrowing = new(width, Reorders: false) };

        var circuit = sketch.Circuit(text, inputs: data, outputs: data);
        CircuitValidator.Check(circuit);
        var placed = Allocator.Run(circuit, options, sketch.Names);
        CircuitValidator.Check(placed);
        return placed;
    }
}
