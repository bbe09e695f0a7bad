namespace Qplc.Compiler.Synthesis;

/// <summary>
/// Synthesises a multiplexed, or uniformly controlled, <c>rz</c>: a rotation whose angle the
/// controls select. It is a product of plain rotations, each applied while <c>cx</c> gates have
/// added the parity of some of the controls to the target (Möttönen et al., 2004).
/// </summary>
/// <remarks><code>
/// rz(a) t if c is 0, rz(b) t if c is 1   =>   rz((a+b)/2) t; cx c, t; rz((a-b)/2) t; cx c, t
/// </code></remarks>
internal static class MultiplexorSynthesis
{
    /// <summary>Rotates the target by the angle at the index that the controls spell.</summary>
    public static void AddMultiplexedRz(
        this GateSequence sequence,
        double[] angles,
        int[] controls,
        int target
    )
    {
        var parity = sequence.AddParityRotations(ToParityRotations(angles), controls, target, parity: 0);
        sequence.AddParity(parity, controls, target);
    }

    /// <summary>
    /// The Walsh–Hadamard transform of the angles, without its zeros. It is in Gray-code order,
    /// so that neighbouring parities are one <c>cx</c> apart.
    /// </summary>
    public static List<ParityRotation> ToParityRotations(double[] angles)
    {
        List<ParityRotation> rotations = [];
        for (var step = 0; step < angles.Length; step++)
        {
            var parity = step ^ (step >> 1);
            var signed = angles.Select((angle, index) => QubitMask.ParitySign(parity, index) * angle);
            var mean = signed.Average();
            if (!Angle.IsZero(mean))
                rotations.Add(new ParityRotation(parity, mean));
        }

        return rotations;
    }

    /// <summary>Returns the parity that it leaves added to the target.</summary>
    /// <param name="parity">The parity that is added to the target at the start.</param>
    public static int AddParityRotations(
        this GateSequence sequence,
        List<ParityRotation> rotations,
        int[] controls,
        int target,
        int parity
    )
    {
        foreach (var rotation in rotations)
        {
            sequence.AddParity(parity ^ rotation.Parity, controls, target);
            sequence.AddOneQubit(target, Unitaries.Rz(rotation.Angle));
            parity = rotation.Parity;
        }

        return parity;
    }

    private static void AddParity(this GateSequence sequence, int parity, int[] controls, int target)
    {
        foreach (var control in QubitMask.Select(controls, parity).Reverse())
            sequence.Add(StandardGate.CX, control, target);
    }

    /// <summary>One rotation of a multiplexor.</summary>
    /// <param name="Parity">The mask of the controls that are added to the target meanwhile.</param>
    internal readonly record struct ParityRotation(int Parity, double Angle);
}
