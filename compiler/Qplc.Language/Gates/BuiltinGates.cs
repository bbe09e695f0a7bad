using Qplc.Language.Core;

namespace Qplc.Language.Gates;

/// <summary>The gates that every program can use. <see cref="GateMatrices"/> gives their meaning.</summary>
internal static class BuiltinGates
{
    private static readonly ImmutableArray<BuiltinGate> Basic =
    [
        // The name, the number of angles, the number of qubits, and the meaning.
        new("X", 0, 1, BuiltinKind.X),
        new("Y", 0, 1, BuiltinKind.Y),
        new("Z", 0, 1, BuiltinKind.Z),
        new("H", 0, 1, BuiltinKind.H),
        new("S", 0, 1, BuiltinKind.S),
        new("T", 0, 1, BuiltinKind.T),
        new("SX", 0, 1, BuiltinKind.SX),
        new("P", 1, 1, BuiltinKind.P),
        new("Rx", 1, 1, BuiltinKind.Rx),
        new("Ry", 1, 1, BuiltinKind.Ry),
        new("Rz", 1, 1, BuiltinKind.Rz),
        new("U", 3, 1, BuiltinKind.U),
        new("CNOT", 0, 2, BuiltinKind.CX),
        new("CX", 0, 2, BuiltinKind.CX),
        new("CZ", 0, 2, BuiltinKind.CZ),
        new("SWAP", 0, 2, BuiltinKind.Swap),
        new("CCX", 0, 3, BuiltinKind.CCX),
        new("Toffoli", 0, 3, BuiltinKind.CCX),
        new("CSWAP", 0, 3, BuiltinKind.CSwap),
    ];

    /// <summary>These are declared in terms of the basic gates, as a program could declare them.</summary>
    private static readonly ImmutableArray<CompositeGate> Derived =
    [
        Adjoint("Sdg", BuiltinKind.S),
        Adjoint("Tdg", BuiltinKind.T),
        new("CY", 0, 2, [ControlledY]),
        PairRotation("Rxx", ControlledX, BuiltinKind.Rx, qubit: 0),
        PairRotation("Ryy", ControlledY, BuiltinKind.Ry, qubit: 0),
        PairRotation("Rzz", ControlledX, BuiltinKind.Rz, qubit: 1),
    ];

    public static ImmutableArray<GateDefinition> All { get; } = [.. Basic, .. Derived];

    private static GateStep ControlledX => new(Plain(BuiltinKind.CX), [0, 1]);

    private static GateStep ControlledY => new(Plain(BuiltinKind.Y) with { Controls = 1 }, [0, 1]);

    /// <summary>For hints, since other languages write gates in lower case.</summary>
    public static GateDefinition? FindIgnoringCase(string name) =>
        All.FirstOrDefault(gate => gate.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static Gate Plain(BuiltinKind kind, params ImmutableArray<Formula> angles) =>
        new(Basic.First(gate => gate.Kind == kind), angles, Controls: 0, IsInverse: false);

    private static CompositeGate Adjoint(string name, BuiltinKind kind)
    {
        var inverse = Plain(kind) with { IsInverse = true };
        return new(name, 0, 1, [new(inverse, [0])]);
    }

    /// <summary>Conjugation by the entangler turns σ on that one qubit into σ⊗σ.</summary>
    private static CompositeGate PairRotation(
        string name,
        GateStep entangler,
        BuiltinKind rotation,
        int qubit
    )
    {
        GateStep rotate = new(Plain(rotation, new ParameterFormula(0)), [qubit]);
        entangler = entangler with { IsConjugating = true };
        return new(name, 1, 2, [entangler, rotate, entangler]);
    }
}
