using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Circuits;

/// <summary>What passes know about the standard gates without looking at their matrices.</summary>
internal static class GateAlgebra
{
    /// <summary>
    /// The Pauli gate on this wire that the gate commutes with, if there is one. Two gates commute
    /// if their axes agree on each wire that they share.
    /// </summary>
    public static StandardGate? Axis(this Apply gate, Wire wire)
    {
        if (IsControlOperand(gate, wire))
            return Z;

        return gate.Gate switch
        {
            X or SX or Rx or CX or CRx or CCX => X,
            Y or Ry or CY or CRy => Y,
            Z or S or Sdg or T or Tdg or Rz or P or CZ or CP or CRz => Z,
            H or CH or U3 or Swap or CSwap => null,
            _ => throw Unexpected.Kind(gate.Gate),
        };
    }

    public static bool IsPauli(this Apply gate) => gate.Gate is X or Y or Z;

    /// <summary>Whether the gate does nothing unless this wire is 1.</summary>
    public static bool IsControlledBy(this Apply gate, Wire wire)
    {
        // These two are symmetric, so either of their wires can be taken for the control.
        return gate.Gate is CZ or CP || IsControlOperand(gate, wire);
    }

    /// <summary>What the gate does to its other wires when this control is 1.</summary>
    public static Apply WithoutControl(this Apply gate, Wire control) =>
        gate with
        {
            Gate = Uncontrolled(gate.Gate),
            Wires = gate.Wires.Remove(control),
        };

    /// <summary>The gate with one control fewer, or the gate itself if it has none.</summary>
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
            X or Y or Z or H or S or Sdg or T or Tdg or SX => gate,
            Rx or Ry or Rz or P or U3 or Swap => gate,
            _ => throw Unexpected.Kind(gate),
        };

    private static bool IsControlOperand(Apply gate, Wire wire) =>
        gate.Gate switch
        {
            X or Y or Z or H or S or Sdg or T or Tdg or SX => false,
            Rx or Ry or Rz or P or U3 or Swap => false,
            CX or CY or CZ or CH or CP or CRx or CRy or CRz or CCX => wire != gate.Wires[^1],
            CSwap => wire == gate.Wires[0],
            _ => throw Unexpected.Kind(gate.Gate),
        };
}
