using static Qplc.Compiler.Synthesis.Unitaries;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

internal static class StandardMatrices
{
    public static readonly Unitary Swap = Unitaries.Of(1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1);

    /// <summary>The matrix of a standard gate. Its first wire is the most significant bit of an index.</summary>
    public static Unitary Of(StandardGate gate, ImmutableArray<double> angles) =>
        gate switch
        {
            StandardGate.X => X,
            StandardGate.Y => Y,
            StandardGate.Z => Z,
            StandardGate.H => H,
            StandardGate.S => S,
            StandardGate.Sdg => S.Conjugate(),
            StandardGate.T => Diagonal(0, Math.PI / 4),
            StandardGate.Tdg => Diagonal(0, -Math.PI / 4),
            StandardGate.SX => H * S * H,
            StandardGate.Rx => Rotation(X, angles[0]),
            StandardGate.Ry => Rotation(Y, angles[0]),
            StandardGate.Rz => Rotation(Z, angles[0]),
            StandardGate.P => Diagonal(0, angles[0]),
            StandardGate.U3 => Diagonal(0, angles[1]) * Rotation(Y, angles[0]) * Diagonal(0, angles[2]),
            StandardGate.Swap => Swap,
            _ => Controlled(Of(GateAlgebra.Uncontrolled(gate), angles)),
        };

    private static Unitary Controlled(Unitary matrix) => Identity(matrix.RowCount).DiagonalStack(matrix);
}
