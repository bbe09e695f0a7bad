using System.Numerics;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Noise;

/// <summary>
/// How a waiting qubit decays. Over a time t, the population of |1⟩ shrinks by exp(−t/T1), and the
/// coherence between |0⟩ and |1⟩ by exp(−t/T2). Times are in nanoseconds.
/// </summary>
internal sealed record Relaxation
{
    public static readonly Relaxation None = new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>Losing energy also loses phase, so T2 is at most twice T1, whatever was measured.</summary>
    public Relaxation(double t1, double t2)
    {
        T1 = t1;
        T2 = Math.Min(t2, 2 * t1);
    }

    public double T1 { get; }

    public double T2 { get; }

    public void Apply(QuantumState state, int qubit, double time)
    {
        if (time <= 0 || IsInGroundState(state, qubit))
            return;

        var population = Math.Exp(-time / T1);
        var coherence = Math.Exp(-time / T2);
        if (state.Shots is { } shots && coherence <= population)
            ApplyToOneShot(state, shots, qubit, population, coherence);
        else
            state.ApplyChannel(KrausOperators(population, coherence), [qubit]);
    }

    private static bool IsInGroundState(QuantumState state, int qubit) =>
        !state.Holds(qubit) || state.Table[qubit] is { IsClassical: true, IsOne: false };

    /// <summary>When T2 ≤ T1, decay is a random reset or phase flip, which keeps a stabiliser state one.</summary>
    private static void ApplyToOneShot(
        QuantumState state,
        Shots shots,
        int qubit,
        double population,
        double coherence
    )
    {
        if (shots.Happens(1 - population))
            state.Prepare(qubit);
        else
            PauliNoise.FlipPhase(state, qubit, (1 - coherence / population) / 2);
    }

    /// <summary>Amplitude damping, and then the dephasing that it does not account for.</summary>
    private static Complex[][] KrausOperators(double population, double coherence)
    {
        var dephased = Math.Sqrt(Math.Max(0, population - coherence * coherence));
        var decayed = Math.Sqrt(1 - population);
        return
        [
            [1, 0, 0, coherence],
            [0, 0, 0, dephased],
            [0, decayed, 0, 0],
        ];
    }
}
