namespace Qplc.Language.Lexing;

/// <summary>
/// The furthest offset at which a token was refused, and what was expected there. A backtracking
/// parser forgets why its alternatives failed, but the user's mistake is nearly always at this
/// offset. This is the usual way to report errors for parsing expression grammars.
/// </summary>
internal sealed class FurthestFailure
{
    private readonly List<string> expected = [];

    public int Offset { get; private set; }

    /// <summary>Descriptions such as <c>a name</c>, in the order in which they were tried.</summary>
    public List<string> Expected => [.. expected.Distinct()];

    public void Record(int offset, string description)
    {
        if (offset < Offset)
            return;

        if (offset > Offset)
        {
            Offset = offset;
            expected.Clear();
        }

        expected.Add(description);
    }

    /// <summary>The number of expectations that are recorded for an offset.</summary>
    public int CountAt(int offset)
    {
        if (offset != Offset)
            return 0;
        return expected.Count;
    }

    /// <summary>Replaces all but the first <paramref name="kept"/> expectations by one.</summary>
    public void Summarise(int kept, string description)
    {
        expected.RemoveRange(kept, expected.Count - kept);
        expected.Add(description);
    }

    public void Reset()
    {
        Offset = 0;
        expected.Clear();
    }
}
