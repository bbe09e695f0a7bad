using Qplc.Language.Core;

namespace Qplc.Language.Gates;

/// <summary>The gates that every program can use. <see cref="GateMatrices"/> gives their meaning.</summary>
internal static class BuiltinGates
{
    public static ImmutableArray<BuiltinGate> All { get; } =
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

    /// <summary>For hints, since other languages write gates in lower case.</summary>
    public static BuiltinGate? FindIgnoringCase(string name) =>
        All.FirstOrDefault(gate => gate.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
