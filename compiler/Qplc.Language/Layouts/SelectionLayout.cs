namespace Qplc.Language.Layouts;

/// <summary>
/// One of several layouts, chosen by a counter. It names a qubit of a pool by an index that is
/// known only at run time, and one for each place gives a permutation that depends on the run.
/// </summary>
/// <param name="Index">The position of the chosen option, from 0.</param>
internal sealed record SelectionLayout(CounterLayout Index, ImmutableArray<Layout> Options) : Layout
{
    /// <summary>The chosen option, or null if the bits hold no valid position.</summary>
    public Layout? Read(Func<int, bool> bit)
    {
        if (Index.Read(bit) is not { } index || index < 0 || index >= Options.Length)
            return null;
        return Options[(int)index];
    }
}
