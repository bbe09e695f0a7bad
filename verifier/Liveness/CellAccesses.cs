using System.Diagnostics;
using Qplc.Language.Support;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Liveness;

/// <summary>
/// How a read or a write changes a set of live cells, going backwards through the code. Each method
/// takes the cells that are live after the access, and returns those that are live before it.
/// </summary>
/// <remarks>
/// An address that is chosen at run time may be any of its candidates. So to read it makes them all
/// live, and to write it kills none.
/// </remarks>
internal sealed class CellAccesses
{
    // Every run-time index into one register shares its array of candidates, so these caches spare
    // a pass over the register at each use.
    private readonly Dictionary<Address[], CellSet> cellsReadByCandidates = [];
    private readonly Dictionary<Address[], bool> hasIndexedCandidate = [];

    public static CellSet Kill(CellSet live, Address address)
    {
        if (address is FixedAddress known)
            return live.Without(known.Cell);
        return live;
    }

    public CellSet Write(CellSet live, params ReadOnlySpan<Address> targets)
    {
        foreach (var target in targets)
            live = Kill(live, target);
        foreach (var target in targets)
            live = ReadIndices(live, target);
        return live;
    }

    public CellSet Read(CellSet live, params ReadOnlySpan<Address> addresses)
    {
        foreach (var address in addresses)
        {
            live = address switch
            {
                FixedAddress known => live.With(known.Cell),
                IndexedAddress indexed => ReadIndexed(live, indexed),
                _ => throw new UnreachableException(),
            };
        }

        return live;
    }

    public CellSet Evaluate(CellSet live, Expression expression) =>
        expression switch
        {
            Constant => live,
            _ when DeepStack.IsLow => DeepStack.Continue(Evaluate, live, expression),
            Load load => Read(live, load.Cells),
            Unary unary => Evaluate(live, unary.Operand),
            Binary binary => Evaluate(Evaluate(live, binary.Left), binary.Right),
            ShortCircuit logic => Evaluate(Evaluate(live, logic.Left), logic.Right),
            _ => throw new UnreachableException(),
        };

    private CellSet ReadIndexed(CellSet live, IndexedAddress address)
    {
        if (!cellsReadByCandidates.TryGetValue(address.Candidates, out var cells))
        {
            cells = Read(CellSet.Empty, address.Candidates);
            cellsReadByCandidates[address.Candidates] = cells;
        }

        return Evaluate(live.Union(cells), address.Index);
    }

    /// <summary>Even to write to an address reads the variables in its indices.</summary>
    private CellSet ReadIndices(CellSet live, Address address)
    {
        if (address is not IndexedAddress indexed)
            return live;

        live = Evaluate(live, indexed.Index);
        if (!HasIndexedCandidate(indexed.Candidates))
            return live;
        return indexed.Candidates.Aggregate(live, ReadIndices);
    }

    private bool HasIndexedCandidate(Address[] candidates)
    {
        if (hasIndexedCandidate.TryGetValue(candidates, out var result))
            return result;

        result = Array.Exists(candidates, candidate => candidate is IndexedAddress);
        hasIndexedCandidate[candidates] = result;
        return result;
    }
}
