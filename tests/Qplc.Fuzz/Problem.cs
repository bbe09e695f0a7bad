namespace Qplc.Fuzz;

/// <summary>All the cases that failed to pass with one kind of finding.</summary>
/// <param name="Shortest">The case with the shortest program.</param>
internal sealed record Problem(int Count, Case Shortest)
{
    public Ending Ending => Shortest.Finding.Ending;

    public Problem Including(Case another)
    {
        if (another.Program.Text.Length < Shortest.Program.Text.Length)
            return new(Count + 1, another);
        return new(Count + 1, Shortest);
    }
}
