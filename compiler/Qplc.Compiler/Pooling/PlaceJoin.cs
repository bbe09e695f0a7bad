namespace Qplc.Compiler.Pooling;

/// <summary>
/// Makes one row of places out of those that two paths end with, as φ-nodes do. Places that are the
/// same distance apart on both paths share a register, so a list that is used as a stack needs one.
/// <code>
/// (t + 1, t, t - 1)  ⊔  (t, t - 1, vacant)  =  (r, r - 1, r - 2)    with r = t + 1, or r = t
/// </code>
/// </summary>
internal sealed class PlaceJoin
{
    private readonly Pool pool;
    private readonly Place[] first;
    private readonly Place[] second;

    /// <summary>For each register that may be shared, the position that first needed it.</summary>
    private readonly OrderedDictionary<Motion, int> anchors = [];

    /// <param name="isBackEdge">
    /// Whether the second row is at the end of a loop's body. Its registers are then written again
    /// in the next iteration, so no joined place may go on reading them.
    /// </param>
    public PlaceJoin(Pool pool, Place[] first, Place[] second, bool isBackEdge)
    {
        this.pool = pool;
        this.first = first;
        this.second = second;
        Joined = new Place[first.Length];

        foreach (var position in Enumerable.Range(0, first.Length).OrderBy(at => !IsExact(at)))
        {
            var cells = first[position].Cells.Union(second[position].Cells);
            Joined[position] = new Place(IndexAt(position, isBackEdge), cells, IsExact(position));
        }
    }

    public Place[] Joined { get; }

    /// <summary>At a back edge: each new register, and the position whose index it holds.</summary>
    public OrderedDictionary<Register, int> Owners { get; } = [];

    /// <summary>After a branch: what the first arm must do before it ends.</summary>
    public List<Operation> FirstMoves { get; } = [];

    public List<Operation> SecondMoves { get; } = [];

    /// <summary>
    /// The operations that store a place's index. Where it is vacant, the register may be left as
    /// it is, but must stay in its range.
    /// </summary>
    public static Block Write(Register target, Place place)
    {
        if (place.SimplestIndex is not { } index)
            return [];

        Assign write = new(target, index);
        if (place.IsExact || index.Counter is not { } source)
            return [write];

        var fits = Condition.True;
        if (index.Offset < 0)
            fits &= new AtLeast(source, -index.Offset);
        if (source.Max + index.Offset > target.Max)
            fits &= !new AtLeast(source, target.Max - index.Offset + 1);

        if (fits == Condition.True)
            return [write];
        return [new Branch(fits, [write], [])];
    }

    private bool IsExact(int position) => first[position].IsExact && second[position].IsExact;

    private Number? IndexAt(int position, bool isBackEdge)
    {
        var a = first[position].Index;
        var b = second[position].Index;
        if (a == b)
            return a;
        if (FindShared(a, b) is { } shared)
            return shared;

        var simplestA = first[position].SimplestIndex;
        var simplestB = second[position].SimplestIndex;
        if (simplestB is null || simplestA == simplestB)
            return simplestA;
        if (simplestA is null && (!isBackEdge || simplestB.Counter is null))
            return simplestB;

        if (!isBackEdge)
            return NewAfterBranch(position, a!, b!);

        // A register that a loop carries has no room for a vacant place's index, so that may be lost.
        if (IsExact(position))
            anchors[Motion.Between(a!, b!)] = position;
        var register = pool.NewIndex();
        Owners[register] = position;
        return new Number(register, 0);
    }

    /// <summary>
    /// The register holds the index itself, if that is always in range. Otherwise it holds the
    /// index plus whatever keeps it from going below zero.
    /// </summary>
    private Number NewAfterBranch(int position, Number a, Number b)
    {
        var bias = IsExact(position) ? 0 : -Math.Min(a.Offset, b.Offset);
        var fromFirst = a with { Offset = a.Offset + bias };
        var fromSecond = b with { Offset = b.Offset + bias };
        var max = IsExact(position) ? pool.Size : Math.Max(MaxOf(fromFirst), MaxOf(fromSecond));

        var register = pool.NewIndex(max);
        FirstMoves.Add(new Assign(register, fromFirst));
        SecondMoves.Add(new Assign(register, fromSecond));
        anchors[Motion.Between(a, b)] = position;
        return new Number(register, -bias);

        static long MaxOf(Number number) => (number.Counter?.Max ?? 0) + number.Offset;
    }

    /// <summary>A place that is vacant on one path can follow any register on the other.</summary>
    private Number? FindShared(Number? a, Number? b)
    {
        if (a is not null && b is not null)
        {
            if (anchors.TryGetValue(Motion.Between(a, b), out var anchor))
                return Beside(anchor, a, first);
            return null;
        }

        foreach (var (motion, anchor) in anchors)
        {
            if (a is not null && a.Counter == motion.First)
                return Beside(anchor, a, first);
            if (b is not null && b.Counter == motion.Second)
                return Beside(anchor, b, second);
        }

        return null;
    }

    private Number Beside(int anchor, Number index, Place[] row) =>
        Joined[anchor].Index! with
        {
            Offset = Joined[anchor].Index!.Offset + index.Offset - row[anchor].Index!.Offset,
        };

    /// <summary>How an index differs between the paths, wherever it starts.</summary>
    private readonly record struct Motion(Register? First, Register? Second, long Distance)
    {
        public static Motion Between(Number a, Number b)
        {
            var distance = b.Offset - a.Offset;
            return new Motion(a.Counter, b.Counter, distance);
        }
    }
}
