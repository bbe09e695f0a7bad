using Qplc.Compiler.Heuristics;

namespace Qplc.Compiler.Pooling;

/// <summary>
/// Rewrites the operations on pooled wires, in one forward walk that carries a
/// <see cref="PoolState"/>. A rename only changes the state. Where paths join, indices move.
/// <code>
/// if c { rename a -> x, b -> y } else { rename b -> x, a -> y }; h x
///     ⇒    if c { i = 0; j = 1 } else { i = 1; j = 0 }; h pool[i]
/// </code>
/// Each method adds to <c>output</c>, and returns the state that follows, or null if no run gets
/// that far.
/// </summary>
/// <param name="renamesSwaps">Whether a swap in the source only exchanges two indices.</param>
internal sealed class PoolRewriter(PooledWires pooled, Pool pool, FreeList freeList, bool renamesSwaps)
{
    private readonly PooledSteps steps = new(pooled, pool);

    /// <summary>How many places the searches for loops' invariants have looked at.</summary>
    private long searchWork;

    public PoolState Start(ImmutableArray<Wire> inputs, List<Operation> output)
    {
        PoolState state = new([], freeList.Start(output));
        foreach (var wire in inputs.Where(pooled.Contains))
            state = freeList.Take(wire, state, output);
        return state;
    }

    public PoolState? Rewrite(Block block, PoolState start, List<Operation> output)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Rewrite(block, start, output));

        var state = start;
        foreach (var operation in block)
        {
            state = Rewrite(operation, state, output);
            if (state is not null)
                continue;

            if (output is not [.., Stop])
                output.Add(new Stop(StopReason.Unreachable));
            break;
        }

        return state;
    }

    /// <summary>Blames moves on the branch or the loop that needs them.</summary>
    private static IEnumerable<Operation> From(Operation origin, IEnumerable<Operation> moves) =>
        moves.Select(move => move with { Span = origin.Span });

    /// <summary>Setting many places at once copies far less than setting each in turn.</summary>
    private static PoolState WithPlaces(PoolState state, IEnumerable<KeyValuePair<Wire, Place>> places) =>
        state with
        {
            Places = state.Places.SetItems(places),
        };

    private static bool MayMove(Operation operation) =>
        operation is Release or Rename or Apply { Gate: StandardGate.Swap };

    private PoolState? Rewrite(Operation operation, PoolState state, List<Operation> output)
    {
        if (!operation.HasBlocks() && !operation.OwnWires().Any(pooled.Contains))
        {
            output.Add(operation);
            return operation is Stop ? null : state;
        }

        return operation switch
        {
            Apply { Gate: StandardGate.Swap, Wires: [var a, var b] } when renamesSwaps => RewriteRename(
                new([(a, b), (b, a)]),
                state,
                output
            ),
            Apply or Readout or Indexed => steps.Rewrite(operation, state, output),
            Fence fence => steps.RewriteFence(fence, state, output),
            Allocate allocate => RewriteAllocation(allocate, state, output),
            Release release => RewriteRelease(release, state, output),
            Rename rename => RewriteRename(rename, state, output),

            Branch branch => RewriteBranch(branch, state, output),
            Loop loop => RewriteLoop(loop, state, output),
            _ => throw Unexpected.Kind(operation),
        };
    }

    private PoolState? RewriteAllocation(Allocate allocate, PoolState state, List<Operation> output)
    {
        var others = allocate.Wires.RemoveAll(pooled.Contains);
        if (!others.IsEmpty)
            output.Add(allocate with { Wires = others });

        var wires = allocate.Wires.Where(pooled.Contains);
        if (allocate.IsVacant)
            return WithPlaces(state, wires.Select(wire => KeyValuePair.Create(wire, freeList.Vacant)));

        foreach (var wire in wires)
        {
            state = freeList.Take(wire, state, output);
            var place = state.Places[wire];
            if (place.Cells.IsEmpty)
                return null;

            pool.RecordTake(place, allocate.Span);
            if (place.Cells.Overlaps(state.Dirty))
                output.Add(Indexed.Of(allocate with { Wires = [wire] }, _ => pool.ChoiceAt(place)));
        }

        return state;
    }

    private PoolState RewriteRelease(Release release, PoolState state, List<Operation> output)
    {
        var others = release.Wires.RemoveAll(pooled.Contains);
        if (!others.IsEmpty)
            output.Add(release with { Wires = others });

        var wires = release.Wires.Where(pooled.Contains).ToList();
        var held = wires.ConvertAll(wire => state.Places[wire]);
        held.RemoveAll(place => release.AreClean || place.Cells.IsEmpty);
        state = state.Without(wires);
        if (held.Count == 0)
            return state;

        if (release.MaxVacant == 0)
            held = held.ConvertAll(place => place with { IsExact = true });
        var returned = CellSet.UnionOf(held.Select(place => place.Cells));
        return freeList.Return(held, state with { Dirty = state.Dirty.Union(returned) }, output);
    }

    private PoolState RewriteRename(Rename rename, PoolState state, List<Operation> output)
    {
        var others = rename.Pairs.RemoveAll(pair => pooled.Contains(pair.From));
        if (!others.IsEmpty)
            output.Add(rename with { Pairs = others });

        var pairs = rename.Pairs.Where(pair => pooled.Contains(pair.From)).ToList();
        var moved = pairs.Select(pair => KeyValuePair.Create(pair.To, state.Places[pair.From]));
        return WithPlaces(state.Without(pairs.Select(pair => pair.From)), moved);
    }

    private PoolState? RewriteBranch(Branch branch, PoolState start, List<Operation> output)
    {
        List<Operation> then = [];
        List<Operation> otherwise = [];
        var thenEnd = Rewrite(branch.Then, start, then);
        var elseEnd = Rewrite(branch.Else, start, otherwise);

        var end = thenEnd ?? elseEnd;
        if (thenEnd is not null && elseEnd is not null && thenEnd != elseEnd)
        {
            var wires = thenEnd.Wires.FindAll(wire => thenEnd.Places[wire] != elseEnd.Places[wire]);
            var freeCount = Math.Min(thenEnd.Free.Length, elseEnd.Free.Length);
            var thenRow = thenEnd.Row(freeCount, wires);
            var elseRow = elseEnd.Row(freeCount, wires);
            PlaceJoin join = new(pool, thenRow, elseRow, isBackEdge: false);
            then.AddRange(From(branch, join.FirstMoves));
            otherwise.AddRange(From(branch, join.SecondMoves));
            end = thenEnd.WithDirtOf(elseEnd).WithRow(join.Joined, wires);
        }

        output.Add(branch with { Then = [.. then], Else = [.. otherwise] });
        return end;
    }

    private PoolState RewriteLoop(Loop loop, PoolState entry, List<Operation> output)
    {
        var moving = loop.Body.Descendants().Where(MayMove);
        var movable = moving.SelectMany(operation => operation.OwnWires()).ToHashSet();
        var wires = entry.Wires.FindAll(movable.Contains);
        var maxGuesses = Thresholds.PlaceGuessesPerCell * (wires.Count + pool.Size);
        var size = loop.Body.Descendants().Count() + wires.Count;

        var head = LoopHead.Unmoved(entry, wires);
        for (var guesses = 1; ; guesses++)
        {
            List<Operation> body = [];
            var end = Rewrite(loop.Body, head.State, body);
            if (end is null || head.Describes(end))
            {
                if (end is not null)
                    body.AddRange(From(loop, head.BackEdgeMoves(end, pool)));
                output.AddRange(From(loop, head.EntryMoves()));
                output.Add(loop with { Body = [.. body] });
                return head.State;
            }

            searchWork += size;
            if (guesses < maxGuesses && searchWork < Thresholds.MaxPlaceSearchWork)
                head = head.Covering(end, pool);
            else
                head = head.Anywhere(end, pool);
        }
    }
}
