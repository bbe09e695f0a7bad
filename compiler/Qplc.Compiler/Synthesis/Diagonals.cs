using System.Numerics;

namespace Qplc.Compiler.Synthesis;

/// <summary>Diagonal unitaries, as rotations of the parities of their qubits.</summary>
/// <remarks><code>rz(a) t if c is 0, rz(b) t if c is 1   =>   rz((a+b)/2) t; cx c, t; rz((a-b)/2) t; cx c, t</code></remarks>
internal static class Diagonals
{
    /// <summary>At most 2^n − 2 <c>cx</c> on n qubits.</summary>
    public static void AddDiagonal(this GateSequence sequence, double[] phases, int[] qubits)
    {
        for (; qubits.Length > 0; qubits = qubits[..^1])
        {
            var pairs = phases.Chunk(2).ToArray();

            // Whole turns between a pair would cost gates and do nothing.
            double[] angles = [.. pairs.Select(pair => Angle.Wrap(pair[1] - pair[0]))];
            sequence.AddMultiplexedRz(angles, qubits[..^1], qubits[^1]);
            phases = [.. pairs.Zip(angles, (pair, angle) => pair[0] + angle / 2)];
        }
    }

    /// <summary>Rotates the target by the angle at the index that the controls spell.</summary>
    public static void AddMultiplexedRz(
        this GateSequence sequence,
        double[] angles,
        int[] controls,
        int target
    ) => sequence.AddParity(sequence.AddRotations(Terms(angles), controls, target, 0), controls, target);

    /// <summary>The rotation that each parity of the controls needs, in Gray-code order, so that neighbours are one gate apart.</summary>
    public static List<(int Parity, double Angle)> Terms(double[] angles) =>
        [
            .. from step in Enumerable.Range(0, angles.Length)
            let parity = step ^ step >> 1
            let mean = angles
                .Select(
                    (angle, index) => BitOperations.PopCount((uint)(index & parity)) % 2 == 0 ? angle : -angle
                )
                .Average()
            where !Angle.IsZero(mean)
            select (parity, mean),
        ];

    /// <summary>Starts with the parity <paramref name="held"/> added to the target, and returns the one that it leaves there.</summary>
    public static int AddRotations(
        this GateSequence sequence,
        IEnumerable<(int Parity, double Angle)> terms,
        int[] controls,
        int target,
        int held
    )
    {
        foreach (var (parity, angle) in terms)
        {
            sequence.AddParity(held ^ parity, controls, target);
            sequence.Turn(target, Unitaries.Rotation(Unitaries.Z, angle));
            held = parity;
        }

        return held;
    }

    private static void AddParity(this GateSequence sequence, int parity, int[] controls, int target)
    {
        for (var bit = 0; bit < controls.Length; bit++)
        {
            if ((parity >> bit & 1) == 1)
            {
                sequence.Add(StandardGate.CX, controls[^(bit + 1)], target);
            }
        }
    }
}
