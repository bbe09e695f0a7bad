using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Costs;

/// <summary>What a gate takes once it is decomposed into <c>cx</c> and one-qubit gates.</summary>
internal static class GateCost
{
    private const int ToffoliCnots = 6;
    private const int ToffoliTGates = 7;

    /// <summary>Angles are compared with multiples of π/4 to this relative precision.</summary>
    private const double Rounding = 1e-15;

    /// <summary>Whether it is a rotation of one qubit about z.</summary>
    public static bool IsPhaseGate(Apply gate) => gate.Gate is Z or S or Sdg or T or Tdg or Rz or P;

    public static int Cnots(Apply gate) =>
        gate.Gate switch
        {
            X or Y or Z or H or S or Sdg or T or Tdg or SX => 0,
            Rx or Ry or Rz or P or U3 => 0,
            CX or CY or CZ or CH => 1,
            CP or CRx or CRy or CRz => CnotsOfControlledRotation(gate.Angles[0]),
            Swap => 3,
            CCX => ToffoliCnots,
            CSwap => ToffoliCnots + 2,
            _ => throw Unexpected.Kind(gate.Gate),
        };

    /// <summary>What is left of the gate when its Clifford gates are taken away.</summary>
    public static NonClifford NonCliffordPart(Apply gate)
    {
        if (!gate.HasFixedMatrix)
            return new(TGates: 0, Rotations: 1);

        return gate.Gate switch
        {
            X or Y or Z or H or S or Sdg or SX or CX or CY or CZ or Swap => default,
            T or Tdg => new(TGates: 1, Rotations: 0),
            CH => new(TGates: 2, Rotations: 0),
            CCX or CSwap => new(ToffoliTGates, Rotations: 0),
            Rx or Ry or Rz or P => OfRotations(gate.Angles[0], count: 1),
            CRx or CRy or CRz => OfRotations(gate.Angles[0] / 2, count: 2),
            CP => OfRotations(gate.Angles[0] / 2, count: 3),
            U3 => OfEulerAngles(gate.Angles[0], gate.Angles[1], gate.Angles[2]),
            _ => throw Unexpected.Kind(gate.Gate),
        };
    }

    private static int CnotsOfControlledRotation(double angle)
    {
        if (angle == 0)
            return 0;

        // A half turn is a Pauli gate, up to a phase.
        if (Math.Abs(angle) == Math.PI)
            return 1;
        return 2;
    }

    /// <summary>Where θ is 0 or π, the two rotations about z are one.</summary>
    private static NonClifford OfEulerAngles(double theta, double phi, double lambda)
    {
        if (theta == 0)
            return OfRotations(phi + lambda, count: 1);
        if (Math.Abs(theta) == Math.PI)
            return OfRotations(phi - lambda, count: 1);

        var aboutZ = OfRotations(phi, count: 1) + OfRotations(lambda, count: 1);
        return aboutZ + OfRotations(theta, count: 1);
    }

    private static NonClifford OfRotations(double angle, int count)
    {
        var eighthTurns = angle / (Math.PI / 4);
        var nearest = Math.Round(eighthTurns);
        if (Math.Abs(eighthTurns - nearest) > Rounding * Math.Abs(nearest))
            return new(TGates: 0, Rotations: count);
        if (double.IsOddInteger(nearest))
            return new(TGates: count, Rotations: 0);
        return default;
    }
}

/// <param name="TGates">Rotations by an odd multiple of π/4.</param>
/// <param name="Rotations">Rotations by an angle that is no multiple of π/4.</param>
internal readonly record struct NonClifford(int TGates, int Rotations)
{
    public static NonClifford operator +(NonClifford left, NonClifford right) =>
        new(left.TGates + right.TGates, left.Rotations + right.Rotations);
}
