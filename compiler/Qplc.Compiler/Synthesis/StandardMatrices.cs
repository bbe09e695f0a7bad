using static Qplc.Compiler.Synthesis.Unitaries;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>The matrices of the standard gates. The first wire is an index's most significant bit.</summary>
internal static class StandardMatrices
{
    public static readonly Unitary Swap = FromRows(
        [1, 0, 0, 0], // |00⟩
        [0, 0, 1, 0], // |01⟩
        [0, 1, 0, 0], // |10⟩
        [0, 0, 0, 1] // |11⟩
    );

    public static Unitary Of(StandardGate gate, ImmutableArray<double> angles) =>
        gate switch
        {
            StandardGate.X => X,
            StandardGate.Y => Y,
            StandardGate.Z => Z,
            StandardGate.H => H,
            StandardGate.S => S,
            StandardGate.Sdg => S.Conjugate(),
            StandardGate.T => Phase(Math.PI / 4),
            StandardGate.Tdg => Phase(-Math.PI / 4),
            StandardGate.SX => H * S * H,
            StandardGate.Rx => Rx(angles[0]),
            StandardGate.Ry => Ry(angles[0]),
            StandardGate.Rz => Rz(angles[0]),
            StandardGate.P => Phase(angles[0]),
            StandardGate.U3 => U3(angles[0], angles[1], angles[2]),
            StandardGate.Swap => Swap,
            StandardGate.CX => Controlled(X),
            StandardGate.CY => Controlled(Y),
            StandardGate.CZ => Controlled(Z),
            StandardGate.CH => Controlled(H),
            StandardGate.CP => Controlled(Phase(angles[0])),
            StandardGate.CRx => Controlled(Rx(angles[0])),
            StandardGate.CRy => Controlled(Ry(angles[0])),
            StandardGate.CRz => Controlled(Rz(angles[0])),
            StandardGate.CCX => Controlled(Controlled(X)),
            StandardGate.CSwap => Controlled(Swap),
            _ => throw Unexpected.Kind(gate),
        };

    private static Unitary Phase(double angle) => Diagonal(0, angle);

    private static Unitary U3(double theta, double phi, double lambda) =>
        Phase(phi) * Ry(theta) * Phase(lambda);

    private static Unitary Controlled(Unitary matrix) => Identity(matrix.RowCount).DiagonalStack(matrix);
}
