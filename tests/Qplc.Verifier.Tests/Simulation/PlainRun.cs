namespace Qplc.Verifier.Tests.Simulation;

/// <summary>What a run does next: go on, or leave its loop, its def or the program.</summary>
internal enum Flow
{
    Running,
    Breaking,
    Returning,
    Ended,
}

/// <summary>One run on a whole vector of real amplitudes. Nothing is merged or forgotten, so it is a reference for the simulator.</summary>
/// <param name="Amplitudes">Unnormalised: their squares sum to the run's probability.</param>
/// <param name="Wires">The qubit that each index of the running routine's <c>q</c> names.</param>
/// <param name="Bits">The routine's <c>c</c>.</param>
/// <param name="Index">The routine's <c>i</c>.</param>
/// <param name="Flow">Whether it is leaving.</param>
internal sealed record PlainRun(
    double[] Amplitudes,
    ImmutableArray<int> Wires,
    ImmutableArray<bool> Bits,
    int Index,
    Flow Flow
)
{
    public const int Size = 3;

    public static readonly PlainRun Start = new(
        [1, .. new double[(1 << Size) - 1]],
        [0, 1, 2],
        [false, false, false],
        0,
        Flow.Running
    );

    public double Probability => Amplitudes.Sum(amplitude => amplitude * amplitude);

    public PlainRun Rotate(int qubit, double angle)
    {
        var (mask, (sin, cos)) = (Mask(qubit), Math.SinCos(angle / 2));
        return Mapped(basis =>
            cos * Amplitudes[basis] + ((basis & mask) == 0 ? -sin : sin) * Amplitudes[basis ^ mask]
        );
    }

    public PlainRun Cx(int control, int target) =>
        Mapped(basis => Amplitudes[(basis & Mask(control)) == 0 ? basis : basis ^ Mask(target)]);

    public IEnumerable<PlainRun> Measure(int qubit, int bit) =>
        Project(qubit).Select(each => each.Run with { Bits = Bits.SetItem(bit, each.Value) });

    public IEnumerable<PlainRun> Reset(int qubit) =>
        Project(qubit).Select(each => each.Value ? each.Run.Rotate(qubit, Math.PI) : each.Run);

    private IEnumerable<(bool Value, PlainRun Run)> Project(int qubit) =>
        from value in (bool[])[false, true]
        let run = Mapped(basis => (basis & Mask(qubit)) != 0 == value ? Amplitudes[basis] : 0)
        where run.Probability > 1e-20
        select (value, run);

    private int Mask(int qubit) => 1 << Wires[qubit];

    private PlainRun Mapped(Func<int, double> amplitude) =>
        this with
        {
            Amplitudes = [.. Enumerable.Range(0, 1 << Size).Select(amplitude)],
        };
}
