using Qplc.Compiler.Circuits;
using Qplc.Compiler.Tests.Circuits;
using Qplc.Compiler.Validation;
using Qplc.Language.Layouts;

namespace Qplc.Compiler.Tests.Validation;

public class CircuitValidatorTests
{
    private readonly Sketch sketch = new();

    public CircuitValidatorTests() =>
        sketch.Routine("f", "measure 0 r", inputs: "0", outputs: "0", parameters: "p", results: "r");

    /// <summary>Each circuit here starts with wire 0, and should end with it.</summary>
    [Theory]
    [InlineData("new 1; cx 0 1; drop 0; rename 1 0")]
    [InlineData("if c { drop 0; abort } else { h 0 }")]
    [InlineData("drop 0; while true { }")]
    [InlineData("new 1 2; at 1 2 #n cx 0 9; drop 1 2; call f 0 to 0 with #n>=1 gives b")]
    public void AValidCircuitPasses(string text) =>
        Assert.Null(Record.Exception(() => CircuitValidator.Check(OnWireZero(text))));

    [Theory]
    [InlineData("h 1", "w1 is not live")]
    [InlineData("drop 0; measure 0 m; new 0", "w0 is not live")]
    [InlineData("drop 1", "w1 is not live")]
    [InlineData("rename 1 2", "w1 is not live")]
    [InlineData("new 0", "w0 is already live")]
    [InlineData("new 1; rename 1 0", "w0 is already live")]
    [InlineData("new 1", "does not end with just its outputs live: w1")]
    [InlineData("drop 0", "does not end with just its outputs live: w0")]
    [InlineData("if c { new 1 }", "arms of a branch end with different wires: w1")]
    [InlineData("while c { new 1 }", "loop's body changes the live wires: w1")]
    [InlineData("abort; h 0", "follows a stop")]
    [InlineData("if c { abort; h 0 }", "follows a stop")]
    [InlineData("if c { } else { abort; h 0 }", "follows a stop")]
    [InlineData("while c { abort; h 0 }", "follows a stop")]
    [InlineData("cx 0", "gate has the wrong number of wires")]
    [InlineData("rz 0", "gate has the wrong number of angles")]
    [InlineData("cx 0 0", "gate names a wire twice")]
    [InlineData("measure 0 #n", "measurement writes a counter")]
    [InlineData("a = 1", "value of the wrong type")]
    [InlineData("#n = true", "value of the wrong type")]
    [InlineData("if a&!#n { }", "counter is read as a flag")]
    [InlineData("at 0 1 #n h 9", "w1 is not live")]
    [InlineData("new 1 2; at 1 2 a+0 h 9", "flag is read as a counter")]
    [InlineData("call f to 0 with a gives b", "wrong number of inputs")]
    [InlineData("call f 0 with a gives b", "wrong number of outputs")]
    [InlineData("call f 0 to 0 gives b", "wrong number of arguments")]
    [InlineData("call f 0 to 0 with a", "wrong number of results")]
    [InlineData("call f 0 to 0 with 1 gives b", "value of the wrong type")]
    [InlineData("call f 0 to 0 with a gives #n", "value of the wrong type")]
    [InlineData("call f 0 to 0 with a gives r", "is used in two bodies")]
    public void ABrokenBodyIsRejected(string text, string fault) => AssertRejected(OnWireZero(text), fault);

    [Theory]
    [InlineData("p = true", "r", "writes a parameter")]
    [InlineData("", "p", "returns a parameter")]
    [InlineData("h 1", "r", "w1 is not live")]
    [InlineData("new 1", "r", "does not end with just its outputs live")]
    [InlineData("cx 0", "r", "wrong number of wires")]
    public void ABrokenRoutineIsRejected(string text, string results, string fault)
    {
        sketch.Routine("g", text, inputs: "0", outputs: "0", parameters: "p", results);
        AssertRejected(OnWireZero("call g 0 to 0 with a gives b"), fault);
    }

    [Fact]
    public void ACallThatRepeatsAnOperandIsRejected()
    {
        sketch.Routine("g", "", inputs: "0 1", outputs: "0 1", results: "r s");
        AssertRejected(OnWireZero("call g 0 0 to 0 1 gives a,b"), "call names a wire twice");
        AssertRejected(OnWireZero("new 1; call g 0 1 to 0 1 gives a,a"), "writes a register twice");
    }

    [Fact]
    public void AnAngleThatIsNotFiniteIsRejected()
    {
        Apply gate = new(StandardGate.Rz, [double.NaN], Sketch.Wires("0"));
        AssertRejected(OnWireZero("") with { Body = [gate] }, "not finite");
    }

    [Fact]
    public void AMalformedIndexedStepIsRejected()
    {
        var step = (Indexed)sketch.Block("at 0 1 #n h 9")[0];
        var release = step with { Step = sketch.Block("drop 0")[0] };
        var tooWide = step with { Step = sketch.Block("cx 0 1")[0] };
        var constant = step with { Operands = [step.Operands[0] with { Index = new(null, 1) }] };
        AssertRejected(OnWireZero("") with { Body = [constant] }, "a constant index is left");
        AssertRejected(OnWireZero("") with { Body = [release] }, "cannot be indexed");
        AssertRejected(OnWireZero("") with { Body = [tooWide] }, "operands in order");
    }

    [Fact]
    public void TwoRegistersWithOneIdAreRejected()
    {
        Register twin = new(sketch.Register("a").Id, "twin", isFlag: true, max: 1);
        var circuit = OnWireZero("a = true");
        AssertRejected(
            circuit with
            {
                Body = [.. circuit.Body, new Assign(twin, Condition.True)],
            },
            "has the id"
        );
    }

    [Fact]
    public void ALayoutThatDoesNotFitIsRejected()
    {
        var circuit = OnWireZero("");
        void Rejects(ProgramLayout layout, string fault) =>
            AssertRejected(circuit with { Layout = layout }, fault);

        Rejects(circuit.Layout with { ResultWidth = 1 }, "wrong number of result bits");
        Rejects(circuit.Layout with { AbortBit = 0 }, "not in the result");
        Rejects(circuit.Layout with { OverflowBit = 0 }, "not in the result");
        Rejects(circuit.Layout with { Inputs = [] }, "does not name each input once");
        Rejects(circuit.Layout with { Outputs = [new("q", new QubitLayout(5))] }, "is no output");
    }

    [Theory]
    [InlineData("new 2", "qubit 2 is outside the register")]
    [InlineData("new 0; while c { if d { cx 0 1 } }", "qubit 1 is used before it is reset")]
    [InlineData("if c { } else { measure 0 m }; new 0", "qubit 0 is used before it is reset")]
    [InlineData("new 0 1", "reset is not of one qubit")]
    [InlineData("new 0; drop 0", "is left after allocation")]
    [InlineData("new 0; rename 0 1", "is left after allocation")]
    [InlineData("new 0; cx 0 0", "names a wire twice")]
    [InlineData("call f 0 to 0 with a gives b", "placed call has outputs")]
    public void ABrokenPlacedBodyIsRejected(string text, string fault) =>
        AssertRejected(sketch.Placed(text, width: 2), fault);

    [Theory]
    [InlineData("1", "", "not numbered from 0")]
    [InlineData("0", "h 1", "qubit 1 is outside the register")]
    public void ABrokenPlacedRoutineIsRejected(string inputs, string text, string fault)
    {
        sketch.Routine("g", text, inputs);
        AssertRejected(sketch.Placed("call g 0", width: 2), fault);
    }

    [Fact]
    public void EachOutputNeedsAQubitOfItsOwn()
    {
        var placed = sketch.Placed("new 0; new 1", width: 2, outputs: "0 1");
        CircuitValidator.Check(placed);
        PlacedCircuit EndingOn(params int[] qubits) =>
            placed with
            {
                Outputs = placed.Circuit.Outputs.Zip(qubits).ToDictionary(),
            };

        AssertRejected(EndingOn(0), "an output has no qubit");
        AssertRejected(EndingOn(1, 1), "two outputs share a qubit");
        AssertRejected(EndingOn(0, 2), "qubit 2 is outside the register");
    }

    [Fact]
    public void TheRegisterMustHoldTheInputs()
    {
        PlacedCircuit placed = new(sketch.Circuit("", inputs: "0 1"), Width: 1, new Dictionary<Wire, int>());
        AssertRejected(placed, "too small for the inputs");
    }

    private static void AssertRejected(Circuit circuit, string fault) =>
        AssertFault(() => CircuitValidator.Check(circuit), fault);

    private static void AssertRejected(PlacedCircuit placed, string fault) =>
        AssertFault(() => CircuitValidator.Check(placed), fault);

    private static void AssertFault(Action check, string fault) =>
        Assert.Contains(fault, Assert.Throws<InvalidCircuitException>(check).Message);

    private Circuit OnWireZero(string text) => sketch.Circuit(text, inputs: "0", outputs: "0");
}
