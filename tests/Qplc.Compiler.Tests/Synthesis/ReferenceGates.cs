using System.Numerics;
using Qplc.Compiler.Circuits;
using Qplc.Language.Core;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Tests.Synthesis;

/// <summary>Textbook matrices and a state vector, which share no code with synthesis.</summary>
internal static class ReferenceGates
{
    public static Unitary Builtin(BuiltinKind kind, IReadOnlyList<double> angles) =>
        kind switch
        {
            BuiltinKind.X => U(Math.PI, 0, Math.PI),
            BuiltinKind.Y => U(Math.PI, Math.PI / 2, Math.PI / 2),
            BuiltinKind.Z => U(0, 0, Math.PI),
            BuiltinKind.H => U(Math.PI / 2, 0, Math.PI),
            BuiltinKind.S => U(0, 0, Math.PI / 2),
            BuiltinKind.T => U(0, 0, Math.PI / 4),
            BuiltinKind.SX => U(Math.PI / 2, -Math.PI / 2, Math.PI / 2) * Cis(Math.PI / 4),
            BuiltinKind.Rx => U(angles[0], -Math.PI / 2, Math.PI / 2),
            BuiltinKind.Ry => U(angles[0], 0, 0),
            BuiltinKind.Rz => U(0, 0, angles[0]) * Cis(-angles[0] / 2),
            BuiltinKind.P => U(0, 0, angles[0]),
            BuiltinKind.U => U(angles[0], angles[1], angles[2]),
            BuiltinKind.CX => Permutation([0, 1, 3, 2]),
            BuiltinKind.CZ => Unitary.Build.DenseOfDiagonalArray([1, 1, 1, -1]),
            BuiltinKind.Swap => Permutation([0, 2, 1, 3]),
            BuiltinKind.CCX => Permutation([0, 1, 2, 3, 4, 5, 7, 6]),
            _ => Permutation([0, 1, 2, 3, 4, 6, 5, 7]),
        };

    public static Complex Cis(double angle) => Complex.FromPolarCoordinates(1, angle);

    public static Unitary Permutation(int[] images) =>
        Unitary.Build.Dense(images.Length, images.Length, (row, column) => images[column] == row ? 1 : 0);

    /// <summary>Asserts that the gates act on a random state as the controlled matrix does, up to one phase.</summary>
    public static void AssertActsAs(
        Unitary matrix,
        int[] controls,
        int[] targets,
        IEnumerable<Apply> gates,
        Random random
    )
    {
        var state = new Complex[1 << controls.Length + targets.Length]
            .Select(_ => Cis(7 * random.NextDouble()))
            .ToArray();
        var expected = Act(state, matrix, controls, targets);
        state = Run(state, gates);
        var phase = Cis(state.Zip(expected, (a, b) => a * Complex.Conjugate(b)).Aggregate(Complex.Add).Phase);
        Assert.All(state.Zip(expected), pair =>
            Assert.InRange((pair.First - phase * pair.Second).Magnitude, 0, 1e-9)
        );
    }

    /// <summary>The matrix of some gates, with qubit 0 as the least significant bit.</summary>
    public static Unitary Product(IReadOnlyList<Apply> gates, int qubits) =>
        Unitary.Build.DenseOfColumnArrays(
            Unitary.Build.DenseIdentity(1 << qubits).ToColumnArrays().Select(state => Run(state, gates))
        );

    private static Complex[] Run(Complex[] state, IEnumerable<Apply> gates)
    {
        foreach (var gate in gates)
        {
            var name = gate.Gate.ToString();
            var count = name.TakeWhile(letter => letter == 'C').Count();
            var core = gate.Gate switch
            {
                StandardGate.Sdg => U(0, 0, -Math.PI / 2),
                StandardGate.Tdg => U(0, 0, -Math.PI / 4),
                StandardGate.U3 => Builtin(BuiltinKind.U, gate.Angles),
                _ => Builtin(Enum.Parse<BuiltinKind>(name[count..]), gate.Angles),
            };
            var qubits = gate.Wires.Select(wire => wire.Id).ToArray();
            state = Act(state, core, qubits[..count], qubits[count..]);
        }

        return state;
    }

    private static Complex[] Act(Complex[] state, Unitary matrix, int[] controls, int[] targets)
    {
        var needed = controls.Sum(qubit => 1 << qubit);
        var offsets = Enumerable
            .Range(0, matrix.RowCount)
            .Select(index =>
                targets.Select((qubit, place) => (index >> targets.Length - 1 - place & 1) << qubit).Sum()
            )
            .ToArray();
        var entries = matrix.ToArray();
        var result = (Complex[])state.Clone();
        for (var start = 0; start < state.Length; start++)
        {
            for (var row = 0; row < offsets.Length && (start & (needed | offsets[^1])) == needed; row++)
            {
                result[start | offsets[row]] = 0;
                for (var column = 0; column < offsets.Length; column++)
                {
                    result[start | offsets[row]] += entries[row, column] * state[start | offsets[column]];
                }
            }
        }

        return result;
    }

    private static Unitary U(double theta, double phi, double lambda)
    {
        var (sin, cos) = Math.SinCos(theta / 2);
        return Unitary.Build.DenseOfRowMajor(
            2,
            2,
            [cos, -Cis(lambda) * sin, Cis(phi) * sin, Cis(phi + lambda) * cos]
        );
    }
}
