using Qplc.Language.Core;

namespace Qplc.Compiler.Synthesis;

/// <summary>
/// Lowers a rotation whose angle is not known, under any number of controls. The angle only ever
/// goes to a gate with no control, so it does no harm that the QDK reads it modulo 2π.
/// </summary>
/// <remarks><code>
/// ctrl Rz(a) c, t   =>   rz(a / 2) t; cx c, t; rz(-a / 2) t; cx c, t
/// ctrl P(a) c, t    =>   ctrl Rz(a) c, t; p(a / 2) c
/// </code></remarks>
internal static class VariableRotations
{
    private static readonly BuiltinGate Flip = new("X", 0, 1, BuiltinKind.X);

    /// <summary>The id of each wire in the result is a position among the application's qubits.</summary>
    /// <param name="kind">One of Rx, Ry, Rz and P.</param>
    public static ImmutableArray<Apply> Lower(
        BuiltinKind kind,
        Real angle,
        ImmutableArray<int> controls,
        int target
    )
    {
        if (controls.IsEmpty)
            return [Rotation(kind, angle, target)];

        Apply hadamard = new(StandardGate.H, [], [new Wire(target)]);
        return kind switch
        {
            BuiltinKind.Rx => [hadamard, .. Controlled(BuiltinKind.Rz, angle, controls, target), hadamard],
            BuiltinKind.P => ControlledPhase(angle, controls, target),
            _ => Controlled(kind, angle, controls, target),
        };
    }

    private static RealBinary Half(Real angle) => new(BinaryOperator.Divide, angle, new RealConstant(2));

    private static Apply Rotation(BuiltinKind kind, Real angle, int target)
    {
        // The two differ by a global phase, and the QDK lowers only rz by a measured angle under adaptive_ri.
        if (kind == BuiltinKind.P && RegisterUse.Reads(angle).Any())
            kind = BuiltinKind.Rz;
        return new(BuiltinSynthesis.Namesake(kind), [], [new Wire(target)]) { VariableAngle = angle };
    }

    /// <summary>Flipping the target reverses a rotation about y or z, so the halves add up or cancel.</summary>
    private static ImmutableArray<Apply> Controlled(
        BuiltinKind kind,
        Real angle,
        ImmutableArray<int> controls,
        int target
    )
    {
        var flip = BuiltinSynthesis.Lower(
            BuiltinKind.X,
            new GateInstance(Flip, [], IsInverse: false, controls, [target]),
            new UnitarySynthesis(keepsTwoQubitGates: false)
        );
        var forwards = Rotation(kind, Half(angle), target);
        var backwards = Rotation(kind, Half(new RealUnary(UnaryOperator.Negate, angle)), target);
        return [forwards, .. flip, backwards, .. flip];
    }

    private static ImmutableArray<Apply> ControlledPhase(Real angle, ImmutableArray<int> controls, int target)
    {
        var onControls = Lower(BuiltinKind.P, Half(angle), controls[..^1], controls[^1]);
        return Controlled(BuiltinKind.Rz, angle, controls, target).AddRange(onControls);
    }
}
