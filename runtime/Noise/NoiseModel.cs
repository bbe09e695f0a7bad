namespace Qplc.Runtime.Noise;

/// <summary>A device's errors. The interpreter and the simulator apply the same model.</summary>
/// <param name="OneQubit">The probability that a one-qubit gate leaves its qubit maximally mixed.</param>
/// <param name="TwoQubit">The same for a pair. A wider gate runs this risk for each of its pairs.</param>
/// <param name="Readout">The probability that a measurement records the wrong bit.</param>
/// <param name="Reset">The probability that a reset leaves |1⟩.</param>
internal sealed record NoiseModel(
    double OneQubit = 0,
    double TwoQubit = 0,
    double Readout = 0,
    double Reset = 0
)
{
    public static readonly NoiseModel None = new();

    /// <summary>How a qubit decays while it waits.</summary>
    public Relaxation Relaxation { get; init; } = Relaxation.None;

    public Durations Durations { get; init; } = new();

    /// <summary>Whether a rotation about Z is only a change of frame, which is instant and exact.</summary>
    public bool HasVirtualPhases { get; init; }

    /// <summary>For a file on physical qubits: the figures of each, by its number.</summary>
    public ImmutableDictionary<int, QubitNoise> Qubits { get; init; } =
        ImmutableDictionary<int, QubitNoise>.Empty;

    /// <summary>The same for <see cref="TwoQubit"/>, with the lower number first.</summary>
    public ImmutableDictionary<(int, int), double> Pairs { get; init; } =
        ImmutableDictionary<(int, int), double>.Empty;

    /// <summary>Whether waiting has a price, so that a run must keep a <see cref="Timeline"/>.</summary>
    public bool HasDecay => Relaxation != Relaxation.None;

    /// <summary>The figures of a qubit that has none of its own.</summary>
    public QubitNoise TypicalQubit => new(OneQubit, Readout, Relaxation);
}

/// <summary>The figures of <see cref="NoiseModel"/> that may differ from qubit to qubit.</summary>
internal sealed record QubitNoise(double OneQubit, double Readout, Relaxation Relaxation);
