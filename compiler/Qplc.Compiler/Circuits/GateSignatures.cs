using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Circuits;

/// <summary>How <c>stdgates.inc</c> declares each gate: its name, angles and qubits.</summary>
internal static class GateSignatures
{
    private static readonly string[] Names = Array.ConvertAll(Enum.GetNames<StandardGate>(), name =>
        name.ToLowerInvariant()
    );

    public static string QasmName(this StandardGate gate) => Names[(int)gate];

    public static int QubitCount(this StandardGate gate) =>
        gate switch
        {
            X or Y or Z or H or S or Sdg or T or Tdg or SX => 1,
            Rx or Ry or Rz or P or U3 => 1,
            CX or CY or CZ or CH or CP or CRx or CRy or CRz or Swap => 2,
            CCX or CSwap => 3,
            _ => throw Unexpected.Kind(gate),
        };

    public static int AngleCount(this StandardGate gate) =>
        gate switch
        {
            X or Y or Z or H or S or Sdg or T or Tdg or SX => 0,
            CX or CY or CZ or CH or Swap or CCX or CSwap => 0,
            Rx or Ry or Rz or P or CP or CRx or CRy or CRz => 1,
            U3 => 3,
            _ => throw Unexpected.Kind(gate),
        };
}
