namespace Qplc.Verifier.Tests.Simulation;

/// <summary>What a run does next: go on, or leave its loop, its def or the program.</summary>
internal enum Flow
{
    Running,
    Breaking,
    Returning,
    Ended,
}

/// <summary>
/// One run on a whole vector of real amplitudes. Nothing is merged or forgotten, so it is a
/// reference for the simulator.
/// </summary>
/// <param name="Amplitudes">Unnormalised: their squares sum to the run's probability.</param>
/// <param name="Wires">The qubit that each index of the running routine's <c>q</c> names.</param>
/// <param name="Bits">The routine's <c>c</c>.</param>
/// <param name="Index">The routine's <c>i</c>.</param>
internal sealed record PlainRun(
    double[] Amplitudes,
    ImmutableArray<int> Wires,
    ImmutableArray<bool> Bits,
    int Index,
    Flow Flow
)
{
    /// <summary>The number of qubits, and of bits.</summary>
    public const int Size = 3;

    public static readonly PlainRun Start = new(
        Amplitudes: [1, .. new double[(1 << Size) - 1]],
        Wires: [0, 1, 2],
        Bits: [false, false, false],
        Index: 0,
        Flow.Running
    );

    public double Probability => Amplitudes.Sum(amplitude => amplitude * amplitude);

    public PlainRun Ry(int qubit, double angle)
    {
        var (sin, cos) = Math.SinCos(angle / 2);
        return WithAmplitudes(basis =>
        {
            var flipped = sin * Amplitudes[basis ^ Mask(qubit)];
            if (IsOne(basis, qubit))
                return cos * Amplitudes[basis] + flipped;
            return cos * Amplitudes[basis] - flipped;
        });
    }

    public PlainRun Cx(int control, int target) =>
        WithAmplitudes(basis => Amplitudes[IsOne(basis, control) ? basis ^ Mask(target) : basis]);

    public IEnumerable<PlainRun> Measure(int qubit, int bit) =>
        Project(qubit).Select(result => result.Run.WithBit(bit, result.Value));

    public IEnumerable<PlainRun> Reset(int qubit)
    {
        foreach (var (value, run) in Project(qubit))
            yield return value ? run.Ry(qubit, Math.PI) : run;
    }

    public PlainRun WithBit(int bit, bool value) => this with { Bits = Bits.SetItem(bit, value) };

    private IEnumerable<(bool Value, PlainRun Run)> Project(int qubit)
    {
        bool[] values = [false, true];
        foreach (var value in values)
        {
            var run = WithAmplitudes(basis => IsOne(basis, qubit) == value ? Amplitudes[basis] : 0);
            if (run.Probability > 1e-20)
                yield return (value, run);
        }
    }

    private int Mask(int qubit) => 1 << Wires[qubit];

    private bool IsOne(int basis, int qubit) => (basis & Mask(qubit)) != 0;

    private PlainRun WithAmplitudes(Func<int, double> amplitudeOf)
    {
        var amplitudes = Enumerable.Range(0, 1 << Size).Select(amplitudeOf);
        return this with { Amplitudes = [.. amplitudes] };
    }
}
