using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

/// <summary>
/// The assignments of a <c>Nat</c> that must give a <c>Real</c>, because the variable is a <c>Real</c>
/// on another path. That shows only where the paths meet, after the assignment has been bound. So
/// it is first an error, which is noted here, and then the program is bound again.
/// <code>
/// x = 0; repeat 3 do { x = x + 0.5 }    ⇒    x : Real = 0; repeat 3 do { x = x + 0.5 }
/// </code>
/// </summary>
internal sealed class RealPromotions
{
    // Each pass reads the imported files anew, so a place is known by its file's name.
    private readonly HashSet<(string? File, int Offset)> promoted = [];
    private readonly HashSet<(string? File, int Offset)> noted = [];

    /// <param name="target">The name on the left of an assignment.</param>
    public bool Includes(Token target) => promoted.Contains(PlaceOf(target));

    public void Note(Token target) => noted.Add(PlaceOf(target));

    /// <summary>Promotes what has been noted, for the next pass. False if none of it is new.</summary>
    public bool PromoteNoted()
    {
        var countBefore = promoted.Count;
        promoted.UnionWith(noted);
        return promoted.Count > countBefore;
    }

    private static (string? File, int Offset) PlaceOf(Token name) =>
        (name.Span.Source?.Name, name.Span.Start);
}
