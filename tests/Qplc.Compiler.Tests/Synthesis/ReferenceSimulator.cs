using System.Numerics;
using Qplc.Compiler.Circuits;
using Qplc.Language.Core;
using static Qplc.Compiler.Tests.Synthesis.ReferenceGates;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Tests.Synthesis;

/// <summary>
/// A plain state vector, in which qubit i is bit i of an index. Two unitaries that agree on a random
/// state, up to one phase, are almost surely the same.
/// </summary>
internal static class ReferenceSimulator
{
    private const double Tolerance = 1e-9;

    public static void AssertActsAs(
        Unitary matrix,
        int[] controls,
        int[] targets,
        IEnumerable<Apply> gates,
        Random random
    )
    {
        var state = RandomState(controls.Length + targets.Length, random);
        AssertSameUpToPhase(ApplyMatrix(state, matrix, controls, targets), Run(state, gates));
    }

    public static void AssertEquivalent(
        IEnumerable<Apply> expected,
        IEnumerable<Apply> actual,
        int qubitCount,
        Random random
    )
    {
        var state = RandomState(qubitCount, random);
        AssertSameUpToPhase(Run(state, expected), Run(state, actual));
    }

    private static Complex[] RandomState(int qubitCount, Random random)
    {
        var state = new Complex[1 << qubitCount];
        for (var index = 0; index < state.Length; index++)
            state[index] = Cis(Math.Tau * random.NextDouble());
        return state;
    }

    private static void AssertSameUpToPhase(Complex[] expected, Complex[] actual)
    {
        var overlap = Complex.Zero;
        foreach (var (wanted, found) in expected.Zip(actual))
            overlap += found * Complex.Conjugate(wanted);

        var phase = Cis(overlap.Phase);
        foreach (var (wanted, found) in expected.Zip(actual))
            Assert.InRange((found - phase * wanted).Magnitude, 0, Tolerance);
    }

    private static Complex[] Run(Complex[] state, IEnumerable<Apply> gates)
    {
        foreach (var gate in gates)
        {
            // A standard gate's name is a C for each control, and then the gate that they control.
            var name = gate.Gate.ToString();
            var baseName = name.TrimStart('C');
            var controlCount = name.Length - baseName.Length;
            var qubits = gate.Wires.Select(wire => wire.Id).ToArray();
            var matrix = MatrixOf(baseName, gate.Angles);
            state = ApplyMatrix(state, matrix, qubits[..controlCount], qubits[controlCount..]);
        }

        return state;
    }

    private static Unitary MatrixOf(string name, IReadOnlyList<double> angles) =>
        name switch
        {
            nameof(StandardGate.Sdg) => Builtin(BuiltinKind.P, [-Math.PI / 2]),
            nameof(StandardGate.Tdg) => Builtin(BuiltinKind.P, [-Math.PI / 4]),
            nameof(StandardGate.U3) => Builtin(BuiltinKind.U, angles),
            _ => Builtin(Enum.Parse<BuiltinKind>(name), angles),
        };

    private static Complex[] ApplyMatrix(Complex[] state, Unitary matrix, int[] controls, int[] targets)
    {
        var controlMask = controls.Sum(qubit => 1 << qubit);
        var targetMask = targets.Sum(qubit => 1 << qubit);
        var offsets = Offsets(targets);
        var entries = matrix.ToArray();
        var result = (Complex[])state.Clone();
        for (var start = 0; start < state.Length; start++)
        {
            if ((start & controlMask) != controlMask || (start & targetMask) != 0)
                continue;

            for (var row = 0; row < offsets.Length; row++)
            {
                var sum = Complex.Zero;
                for (var column = 0; column < offsets.Length; column++)
                    sum += entries[row, column] * state[start | offsets[column]];
                result[start | offsets[row]] = sum;
            }
        }

        return result;
    }

    /// <summary>The state's index for each of a matrix's, whose top bit is the first target.</summary>
    private static int[] Offsets(int[] targets)
    {
        int[] offsets = [0];
        foreach (var qubit in targets.Reverse())
            offsets = [.. offsets, .. offsets.Select(offset => offset | (1 << qubit))];
        return offsets;
    }
}
