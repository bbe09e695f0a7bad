using Qplc.Verifier.Liveness;

namespace Qplc.Verifier.Lookahead;

/// <summary>
/// One way from a checkpoint to the next, and what it needs of the state that it starts in. Its
/// sets name slots as they are at the start.
/// </summary>
internal sealed class Transition(StateClass source)
{
    public StateClass Source => source;

    /// <summary>Null if the run ends on the way.</summary>
    public ControlState? Arrival { get; set; }

    /// <summary>The slots that decide a jump or an index, in the order in which they do so.</summary>
    public List<int> Steers { get; } = [];

    /// <summary>The slots whose contents matter, whatever happens afterwards.</summary>
    public CellSet Uses { get; set; }

    /// <summary>The slots that it reads at all, if only to pass their contents on.</summary>
    public CellSet Reads { get; set; }

    /// <summary>For each slot that it writes, those that the new contents were computed from.</summary>
    public Dictionary<int, CellSet> Origins { get; } = [];

    /// <summary>The slots at the start that give some slots their contents at the end.</summary>
    public CellSet OriginsOf(CellSet slots)
    {
        var found = Unwritten(slots);
        foreach (var (written, origins) in Origins)
        {
            if (slots.Contains(written))
                found = found.Union(origins);
        }

        return found;
    }

    public CellSet Unwritten(CellSet slots)
    {
        foreach (var written in Origins.Keys)
            slots = slots.Without(written);
        return slots;
    }
}
