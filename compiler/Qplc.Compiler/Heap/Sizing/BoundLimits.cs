using Qplc.Compiler.Heap.Sizing.Estimates;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;

namespace Qplc.Compiler.Heap.Sizing;

/// <summary>
/// How large a value in an open loop can be, in a run that keeps within the bound. What the loop
/// builds is no larger than the bound. Anything else is a part of what it started with.
/// </summary>
internal sealed class BoundLimits
{
    private readonly Resources resources;
    private readonly long bound;
    private readonly List<PointerEstimate> atStart;
    private readonly Dictionary<HeapType, Amounts> limits = [];

    public BoundLimits(FrameState start, SizingContext context)
    {
        resources = context.Resources;
        bound = context.Bound;
        atStart = [.. start.Variables.Values.SelectMany(value => value.Pointers())];

        // A number may also be the length of a list.
        var numbers = start.Variables.Values.Select(value => value.MaxNumber);
        var lengths = atStart.Select(pointer => pointer.Owned[Resources.AllCells].Max);
        MaxNumber = numbers.Concat(lengths).Append(bound).Max();
    }

    public long MaxNumber { get; }

    /// <summary>The most that a value of the type can own.</summary>
    public Amounts Of(HeapType type)
    {
        if (!limits.TryGetValue(type, out var limit))
        {
            limit = Find(type).OrLess();
            limits[type] = limit;
        }

        return limit;
    }

    private static Amounts Times(Amounts amounts, long factor)
    {
        Interval factors = new(0, factor);
        return new(Array.ConvertAll(amounts.ToArray(), range => Amounts.Multiply(range, factors)));
    }

    /// <summary>Whether every cell holds a pointer of its own type, and so adds one to the height.</summary>
    private static bool AlwaysRecurs(Shape content, HeapType type) =>
        content switch
        {
            PairShape pair => AlwaysRecurs(pair.First, type) || AlwaysRecurs(pair.Second, type),
            SumShape sum => AlwaysRecurs(sum.Left, type) && AlwaysRecurs(sum.Right, type),
            _ => content == type,
        };

    private Amounts Find(HeapType type)
    {
        // Where two types nest in each other, a value of size 8 can already have 8^8 cells.
        var others = type.Reachable().Skip(1);
        if (others.Any(other => other.Reachable().Contains(type)))
            throw new UnsuitableException("a value of mutually recursive types keeps growing");

        var holders = atStart.Where(pointer => pointer.Owned[Resources.Of(type)].Max > 0);
        var inherited = holders.Aggregate(resources.Zero, (most, pointer) => most.Hull(pointer.Owned));
        if (type.IsList)
        {
            var length = Math.Max(bound, inherited[Resources.Of(type)].Max);
            return Times(OneLevel(type, below: resources.Zero), length);
        }

        var levels = AlwaysRecurs(type.Content, type) ? bound : bound + 1;
        var full = resources.Zero;
        for (var i = 0; i < levels && full[Resources.AllCells].Max < Thresholds.MaxHeapCells; i++)
            full = OneLevel(type, full);
        return full.Hull(inherited);
    }

    private Amounts OneLevel(HeapType type, Amounts below)
    {
        return resources.OneCell(type) + Inside(type.Content);

        Amounts Inside(Shape shape) =>
            shape switch
            {
                PairShape pair => Inside(pair.First) + Inside(pair.Second),
                SumShape sum => Inside(sum.Left).Hull(Inside(sum.Right)),
                HeapType inner when inner == type => below,
                HeapType inner => Of(inner),
                SlotShape { Kind: SlotKind.Qubit } => resources.OneQubit,
                _ => resources.Zero,
            };
    }
}
