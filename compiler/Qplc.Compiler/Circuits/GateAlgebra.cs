using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Circuits;

/// <summary>What passes know about the standard gates without their matrices.</summary>
internal static class GateAlgebra
{
    /// <summary>The Pauli gate on this wire that the gate commutes with. Gates commute where these agree on each shared wire.</summary>
    public static StandardGate? Axis(this Apply gate, Wire wire) =>
        gate.Gate switch
        {
            Swap => null,
            CSwap => wire == gate.Wires[0] ? Z : null,
            _ when wire != gate.Wires[^1] => Z,
            X or SX or Rx or CX or CRx or CCX => X,
            Y or Ry or CY or CRy => Y,
            H or CH or U3 => null,
            _ => Z,
        };

    /// <summary>Whether the gate does nothing unless this wire is 1.</summary>
    public static bool IsControlledBy(this Apply gate, Wire wire) =>
        gate.Wires.Length > 1 && gate.Axis(wire) == Z && (gate.Gate != CRz || wire == gate.Wires[0]);

    /// <summary>What the gate does to its other wires when this control is 1.</summary>
    public static Apply Without(this Apply gate, Wire control) =>
        gate with
        {
            Gate = Uncontrolled(gate.Gate),
            Wires = gate.Wires.Remove(control),
        };

    public static StandardGate Uncontrolled(StandardGate gate) =>
        gate switch
        {
            CX => X,
            CY => Y,
            CZ => Z,
            CH => H,
            CP => P,
            CRx => Rx,
            CRy => Ry,
            CRz => Rz,
            CCX => CX,
            CSwap => Swap,
            _ => gate,
        };
}
