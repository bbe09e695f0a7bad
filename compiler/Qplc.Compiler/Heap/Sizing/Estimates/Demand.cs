namespace Qplc.Compiler.Heap.Sizing.Estimates;

/// <summary>The room that a call needs at its fullest, on any path, even one that later stops.</summary>
internal sealed class Demand(int resourceCount)
{
    private readonly long[] peaks = new long[resourceCount];

    /// <summary>The frames of the stack, without that of the call itself.</summary>
    public long Frames { get; private set; }

    public long MaxNumber { get; private set; }

    /// <summary>
    /// The places where the room follows the bound, and is not proven to be enough. Each is the
    /// stop that reports it.
    /// </summary>
    public ImmutableList<Stop> Assumptions { get; private set; } = [];

    /// <summary>The most of a resource that is held at once, beyond what the argument owned.</summary>
    public long this[int resource] => peaks[resource];

    public Demand Clone()
    {
        Demand copy = new(peaks.Length)
        {
            Frames = Frames,
            MaxNumber = MaxNumber,
            Assumptions = Assumptions,
        };
        peaks.CopyTo(copy.peaks, 0);
        return copy;
    }

    public void NoteNet(Amounts net)
    {
        for (var i = 0; i < peaks.Length; i++)
            peaks[i] = Math.Max(peaks[i], net[i].Max);
    }

    /// <summary>Each new qubit raises <see cref="Resources.QubitsAndPlainCells"/>, or replaces such a cell.</summary>
    /// <param name="entry">What the argument of the call owned.</param>
    public void LimitQubits(Amounts entry)
    {
        const int Sum = Resources.QubitsAndPlainCells;
        var plainCells = entry[Sum].Max - entry[Resources.Qubits].Min;
        peaks[Resources.Qubits] = Math.Min(peaks[Resources.Qubits], peaks[Sum] + plainCells);
    }

    public void NoteNumber(long number) => MaxNumber = Math.Max(MaxNumber, number);

    public void NoteFrames(long frames) => Frames = Math.Max(Frames, frames);

    public void NoteAssumption(Stop overflow)
    {
        if (!Assumptions.Contains(overflow))
            Assumptions = Assumptions.Add(overflow);
    }

    /// <param name="net">The caller's, when it makes the call.</param>
    /// <param name="frames">What the call itself takes of the stack.</param>
    public void NoteCall(Demand callee, Amounts net, int frames)
    {
        for (var i = 0; i < peaks.Length; i++)
        {
            var inCall = net[i].Max + callee[i];
            peaks[i] = Math.Clamp(inCall, peaks[i], Amounts.Unlimited);
        }

        NoteFrames(callee.Frames + frames);
        NoteNumber(callee.MaxNumber);
        foreach (var overflow in callee.Assumptions)
            NoteAssumption(overflow);
    }
}
