namespace Qplc.Compiler.Pooling;

/// <summary>What is known of the pool at one point of the circuit.</summary>
/// <param name="Places">The place of each pooled wire that is live.</param>
/// <param name="Free">
/// The indices by which the free list finds its cells. They are joined as the wires' places are.
/// </param>
internal sealed record PoolState(ImmutableDictionary<Wire, Place> Places, ImmutableArray<Place> Free)
{
    /// <summary>The cells that may have been returned, and so need a reset when taken.</summary>
    public CellSet Dirty { get; init; }

    /// <summary>The cells that may be in use.</summary>
    public CellSet Held => CellSet.UnionOf(Places.Values.Select(place => place.Cells));

    /// <summary>Its wires, in an order that is the same in every run of the compiler.</summary>
    public List<Wire> Wires => [.. Places.Keys.OrderBy(wire => wire.Id)];

    public PoolState With(Wire wire, Place place) => this with { Places = Places.SetItem(wire, place) };

    public PoolState Without(IEnumerable<Wire> wires) => this with { Places = Places.RemoveRange(wires) };

    /// <summary>So many of the free list's places, and then those of some wires.</summary>
    public Place[] Row(int freeCount, List<Wire> wires) =>
        [.. Free.Take(freeCount), .. wires.Select(wire => Places[wire])];

    /// <summary>The inverse of <see cref="Row"/>.</summary>
    public PoolState WithRow(Place[] row, List<Wire> wires)
    {
        var freeCount = row.Length - wires.Count;
        var places = wires.Zip(row.Skip(freeCount), KeyValuePair.Create);
        return this with { Free = [.. row.Take(freeCount)], Places = Places.SetItems(places) };
    }

    public PoolState WithDirtOf(PoolState other) => this with { Dirty = Dirty.Union(other.Dirty) };
}
