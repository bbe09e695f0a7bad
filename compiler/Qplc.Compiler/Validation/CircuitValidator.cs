using static Qplc.Compiler.Validation.InvalidCircuitException;

namespace Qplc.Compiler.Validation;

/// <summary>
/// Checks the rules that passes rely on, so that a fault is reported at the pass that made it.
/// Throws an <see cref="InvalidCircuitException"/> for the first rule that is broken.
/// </summary>
internal static class CircuitValidator
{
    /// <summary>Checks a circuit on virtual wires.</summary>
    public static void Check(Circuit circuit)
    {
        CheckCommonRules(circuit);
        foreach (var routine in circuit.Body.Routines())
            WireRules.Check(routine.Inputs, routine.Body, routine.Outputs);
        WireRules.Check(circuit.Inputs, circuit.Body, circuit.Outputs);
    }

    /// <summary>Checks a circuit on qubits.</summary>
    public static void Check(PlacedCircuit placed)
    {
        CheckCommonRules(placed.Circuit);
        foreach (var routine in placed.Body.Routines())
            QubitRules.Check(routine);
        QubitRules.Check(placed);
    }

    private static void CheckCommonRules(Circuit circuit)
    {
        foreach (var body in circuit.Body.Bodies())
            OperationRules.Check(body);
        foreach (var bit in circuit.Result)
            OperationRules.Check(bit);
        RegisterRules.Check(circuit);
        CheckLayout(circuit);
    }

    private static void CheckLayout(Circuit circuit)
    {
        var layout = circuit.Layout;
        var width = circuit.Result.Length;
        Require(layout.ResultWidth == width, "the layout has the wrong number of result bits");

        var isPastEnd = layout.AbortBit >= layout.BitCount || layout.OverflowBit >= layout.BitCount;
        Require(!isPastEnd, "the layout's abort or overflow bit is not in the result");

        var positions = Enumerable.Range(0, circuit.Inputs.Length);
        var named = layout.Inputs.SelectMany(input => input.Wires).Order();
        Require(named.SequenceEqual(positions), "the layout does not name each input once");

        var outputs = circuit.Outputs.Select(wire => wire.Id).ToHashSet();
        Require(outputs.IsSupersetOf(layout.OutputWires), "the layout names a wire that is no output");
    }
}
