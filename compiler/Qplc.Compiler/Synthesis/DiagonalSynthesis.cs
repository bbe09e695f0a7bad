namespace Qplc.Compiler.Synthesis;

/// <summary>Synthesises a diagonal unitary as one multiplexed rotation for each of its qubits.</summary>
internal static class DiagonalSynthesis
{
    /// <summary>Applies diag(exp(i · phases)), in at most 2^n − 2 <c>cx</c> on n qubits.</summary>
    public static void AddDiagonal(this GateSequence sequence, double[] phases, int[] qubits)
    {
        // Neighbouring phases differ only in the last qubit. Rotating that qubit by their
        // difference leaves their mean, which is a diagonal on the other qubits.
        for (var last = qubits.Length - 1; last >= 0; last--)
        {
            var differences = new double[phases.Length / 2];
            var means = new double[phases.Length / 2];
            for (var pair = 0; pair < means.Length; pair++)
            {
                var ifZero = phases[2 * pair];
                var ifOne = phases[2 * pair + 1];

                // A multiple of 2π in the difference would cost gates and do nothing.
                differences[pair] = Angle.Wrap(ifOne - ifZero);
                means[pair] = ifZero + differences[pair] / 2;
            }

            sequence.AddMultiplexedRz(differences, qubits[..last], qubits[last]);
            phases = means;
        }
    }

    /// <summary>Applies a diagonal unitary on the targets where every control is 1.</summary>
    public static void AddControlledDiagonal(
        this GateSequence sequence,
        double[] phases,
        int[] controls,
        int[] targets
    )
    {
        if (controls.Length <= MultiControlSynthesis.MaxMultiplexedControls)
        {
            var padding = new double[(phases.Length << controls.Length) - phases.Length];
            sequence.AddDiagonal([.. padding, .. phases], [.. controls, .. targets]);
            return;
        }

        // Each pair of phases acts on the last target, with the other targets as further controls.
        int[] allControls = [.. controls, .. targets[..^1]];
        for (var index = 0; index < phases.Length; index += 2)
        {
            var controlsOnZero = QubitMask.Select(targets, ~(index | 1));
            sequence.AddOnEach(controlsOnZero, Unitaries.X);
            sequence.AddControlledPhases(phases[index], phases[index + 1], allControls, targets[^1]);
            sequence.AddOnEach(controlsOnZero, Unitaries.X);
        }
    }
}
