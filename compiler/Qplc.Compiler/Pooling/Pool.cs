using Qplc.Language.Text;

namespace Qplc.Compiler.Pooling;

/// <summary>The pool's qubits, each of which is an ordinary wire in the rewritten circuit.</summary>
/// <param name="inputs">The circuit's inputs that are pooled. They are the first cells.</param>
internal sealed class Pool(int size, IEnumerable<Wire> inputs, NameSupply names)
{
    private readonly List<Wire> wires = [.. inputs];

    /// <summary>Where the source first makes a qubit in each cell, for comments.</summary>
    private readonly Dictionary<Wire, SourceSpan> firstTakes = [];

    /// <summary>How many cells may be used.</summary>
    public int Size { get; } = size;

    public CellSet AllCells { get; } = CellSet.Below(size);

    /// <summary>The wires of the cells that have been named so far.</summary>
    public IReadOnlyList<Wire> Wires => wires;

    public Wire WireOf(int cell)
    {
        while (wires.Count <= cell)
            wires.Add(names.NewWire());
        return wires[cell];
    }

    public Register NewIndex() => NewIndex(Size);

    public Register NewIndex(long max) => names.NewCounter("at", max);

    public void RecordTake(Place place, SourceSpan span)
    {
        foreach (var cell in place.Cells.Members())
            firstTakes.TryAdd(WireOf(cell), span);
    }

    public SourceSpan FirstTakeOf(Wire cell) => firstTakes.GetValueOrDefault(cell);

    /// <summary>The operand for a place that is not vacant.</summary>
    public QubitChoice ChoiceAt(Place place)
    {
        place = place.Narrowed();
        var first = place.Cells.Min;
        if (place.Cells.IsSingleton)
            return QubitChoice.Of(WireOf(first));

        var cells = Enumerable.Range(first, place.Cells.Max - first + 1);
        var index = place.Index! with { Offset = place.Index.Offset - first };
        return new QubitChoice([.. cells.Select(WireOf)], index);
    }
}
