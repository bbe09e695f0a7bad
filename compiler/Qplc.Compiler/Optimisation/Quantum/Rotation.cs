using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>
/// A gate seen as a rotation, up to a global phase. Two rotations of one family on the same wires
/// compose by adding their angles modulo 2π.
/// </summary>
/// <param name="Family">One of <c>rx</c>, <c>ry</c>, <c>rz</c> and <c>cp</c>.</param>
internal readonly record struct Rotation(StandardGate Family, double Angle)
{
    public Rotation Reversed() => new(Family, -Angle);

    /// <summary>
    /// Null for a gate that is in no family. That includes <c>crx</c>, <c>cry</c> and <c>crz</c>,
    /// for which an angle of 2π is not the identity.
    /// </summary>
    public static Rotation? Of(Apply gate) =>
        gate.Gate switch
        {
            X => new(Rx, Math.PI),
            SX => new(Rx, Math.PI / 2),
            Y => new(Ry, Math.PI),
            Z => new(Rz, Math.PI),
            S => new(Rz, Math.PI / 2),
            Sdg => new(Rz, -Math.PI / 2),
            T => new(Rz, Math.PI / 4),
            Tdg => new(Rz, -Math.PI / 4),
            P => new(Rz, gate.Angles[0]),
            CZ => new(CP, Math.PI),
            Rx or Ry or Rz or CP => new(gate.Gate, gate.Angles[0]),
            H or U3 or CX or CY or CH or CRx or CRy or CRz or Swap or CCX or CSwap => null,
            _ => throw Unexpected.Kind(gate.Gate),
        };

    /// <summary>The gate with no angle that is preferred for this rotation, if there is one.</summary>
    public StandardGate? NamedGate =>
        (Family, Angle) switch
        {
            (Rx, Math.PI) => X,
            (Ry, Math.PI) => Y,
            (Rz, Math.PI) => Z,
            (Rz, Math.PI / 2) => S,
            (Rz, -Math.PI / 2) => Sdg,
            (CP, Math.PI) => CZ,
            _ => null,
        };
}
