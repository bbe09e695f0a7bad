using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Pairing;

/// <summary>Two wires, one of each side, that start in the same state.</summary>
internal readonly record struct Link(int First, int Second);

/// <summary>
/// Both sides as one circuit, in which the second's wires and blocks come after the first's. Every
/// wire that matters is linked to one of the other side. An idle wire is added where none fits.
/// </summary>
internal sealed class JointCircuit
{
    private readonly List<Terminal> starts;
    private readonly List<Terminal> ends;
    private readonly List<bool> isOfFirst;
    private readonly HashSet<int> linked = [];

    /// <param name="isReversed">Whether the wires start where the programs end.</param>
    public JointCircuit(Alignment alignment, bool isReversed)
    {
        if (isReversed)
            alignment = alignment.Reversed();

        var (first, second, guess, _) = alignment;
        var offset = first.WireCount;
        starts = [.. first.Starts, .. second.Starts];
        ends = [.. first.Ends, .. second.Ends];
        isOfFirst = [.. Enumerable.Range(0, starts.Count).Select(wire => wire < offset)];
        Blocks = [.. first.Blocks, .. second.Blocks.Select(block => Shifted(block, offset))];
        FirstBlockCount = first.Blocks.Count;
        Conditions = first.Conditions;
        Error = first.Error + second.Error;
        IsReversed = isReversed;

        var secondByStart = second.WiresByStart();
        foreach (var (start, wire) in first.WiresByStart())
        {
            if (secondByStart.TryGetValue(start, out var other))
                TryLink(wire, other + offset);
        }

        foreach (var (one, other) in guess)
            TryLink(one, other + offset);
        LinkTheRest([.. first.FindBusyWires(), .. second.FindBusyWires()]);
    }

    public IReadOnlyList<Terminal> Starts => starts;

    public IReadOnlyList<Terminal> Ends => ends;

    public List<Block> Blocks { get; }

    public int FirstBlockCount { get; }

    public List<Link> Links { get; } = [];

    public IReadOnlyList<Condition> Conditions { get; }

    /// <inheritdoc cref="Circuit.Error"/>
    public double Error { get; }

    public bool IsReversed { get; }

    public bool IsOfFirst(int wire) => isOfFirst[wire];

    public bool IsCondition(int wire) => starts[wire].Kind == TerminalKind.Condition;

    private static Block Shifted(Block block, int offset) =>
        block with
        {
            Wires = Array.ConvertAll(block.Wires, wire => wire + offset),
        };

    private void TryLink(int first, int second)
    {
        if (starts[first] != starts[second] || linked.Contains(first) || linked.Contains(second))
            return;

        linked.Add(first);
        linked.Add(second);
        Links.Add(new(first, second));
    }

    private void LinkTheRest(bool[] isBusy)
    {
        var wires = Enumerable.Range(0, isBusy.Length).Where(wire => !linked.Contains(wire));
        var rest = wires.Where(wire => isBusy[wire] || ends[wire].IsNamed).ToLookup(IsOfFirst);
        foreach (var (one, other) in rest[true].Zip(rest[false]))
            TryLink(one, other);

        foreach (var wire in rest[true].Where(wire => !linked.Contains(wire)))
            TryLink(wire, AddIdlePartner(wire));
        foreach (var wire in rest[false].Where(wire => !linked.Contains(wire)))
            TryLink(AddIdlePartner(wire), wire);
    }

    /// <summary>Ports and coins are on both sides already, so the wire starts with neither.</summary>
    private int AddIdlePartner(int wire)
    {
        var end = IsReversed ? Terminal.Fresh : Terminal.Discarded;
        if (IsCondition(wire))
            end = ends[wire];

        starts.Add(starts[wire]);
        ends.Add(end);
        isOfFirst.Add(!isOfFirst[wire]);
        return starts.Count - 1;
    }
}
