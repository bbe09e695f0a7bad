using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// The sizes that one variable went through while an exact fixed point was sought, and the limits
/// that follow from them. Each attempt of that search covers one more iteration of the loop.
/// </summary>
internal sealed class Growth
{
    /// <summary>
    /// The size of each position at the loop's entry, and then after each attempt.
    /// </summary>
    private readonly List<Dictionary<Position, long>> sizes;

    /// <param name="isSureToIterate">Whether the loop's first iteration always runs.</param>
    public Growth(StorageLayout entry, IEnumerable<StorageLayout> attempts, bool isSureToIterate)
    {
        sizes = [LayoutSizes.Of(entry), .. attempts.Select(LayoutSizes.Of)];

        // What a sure first iteration makes of a known value must fit, as the entry value must.
        if (isSureToIterate && entry.CellCount == 0 && sizes.Count > 1)
        {
            foreach (var (position, size) in sizes[1])
                EntrySizes[position] = Math.Max(size, EntrySizes.GetValueOrDefault(position));
        }
    }

    public IEnumerable<Position> GrowingPositions =>
        Positions.Where(position => IsGrowing(SizesAt(position)));

    private Dictionary<Position, long> EntrySizes => sizes[0];

    private IEnumerable<Position> Positions => EntrySizes.Keys.Union(sizes[^1].Keys);

    public static ILookup<InternedType, long> SizesOnEntry(IEnumerable<Growth> growths)
    {
        var entries = growths.SelectMany(growth => growth.EntrySizes);
        return entries.ToLookup(entry => entry.Key.Type, entry => entry.Value);
    }

    public static Dictionary<Variable, Growth> OfEachVariable(LoopTask task)
    {
        LayoutJoin join = new(task.Context, PathCondition.None);
        var isSureToIterate = task.Loop.IsSureToIterate(task.State);
        Dictionary<Variable, Growth> growths = [];
        foreach (var (variable, value) in task.State.Variables)
        {
            var attempts = task.LayoutHistory.Select(layouts => layouts[variable]);
            growths[variable] = new Growth(join.LayoutOf(value), attempts, isSureToIterate);
        }

        return growths;
    }

    /// <summary>
    /// Limits each position to the bound, or to what it is known to need if that is more.
    /// </summary>
    /// <param name="onEntry">The sizes that all the variables start with, by type.</param>
    public Dictionary<Position, SizeLimit> LimitToBound(
        int bound,
        bool isTailLoop,
        ILookup<InternedType, long> onEntry
    )
    {
        Dictionary<Position, SizeLimit> limits = [];
        foreach (var position in Positions)
        {
            var seen = SizesAt(position);
            var needed = Math.Max(SizeOnEntry(position, isTailLoop), LargestArrival(seen));
            needed = Math.Max(needed, LargestHandover(seen, onEntry[position.Type]));
            if (!IsGrowing(seen))
                needed = Math.Max(needed, seen[^1]);
            limits[position] = new SizeLimit(Math.Max(bound, needed), IsGrowing(seen));
        }

        return limits;
    }

    /// <summary>Gives each growing position room to keep its pace for so many iterations.</summary>
    public Dictionary<Position, SizeLimit> Extrapolate(long iterations)
    {
        Dictionary<Position, SizeLimit> limits = [];
        foreach (var position in Positions)
        {
            var seen = SizesAt(position);
            Int128 size = seen.Max();
            if (IsGrowing(seen))
                size += (Int128)Pace(seen) * iterations;
            size = Int128.Min(size, Thresholds.MaxExtrapolatedNumber);
            limits[position] = new SizeLimit((long)size, IsGrowing(seen));
        }

        return limits;
    }

    /// <summary>The size that a position can have after so many iterations, if it keeps its pace.</summary>
    public long SizeAfter(Position position, long iterations)
    {
        var seen = SizesAt(position);
        if (iterations < seen.Count)
            return seen[(int)iterations];
        return seen[^1] + Pace(seen) * (iterations - seen.Count + 1);
    }

    /// <summary>Whether the size still rose in the second half of the attempts.</summary>
    private static bool IsGrowing(List<long> seen)
    {
        var middle = seen[seen.Count / 2];
        return seen[^1] > Math.Max(seen[0], middle);
    }

    /// <summary>The largest step in the second half of the attempts.</summary>
    private static long Pace(List<long> seen)
    {
        var pace = 0L;
        for (var i = Math.Max(1, seen.Count / 2); i < seen.Count; i++)
            pace = Math.Max(pace, seen[i] - seen[i - 1]);
        return pace;
    }

    /// <summary>
    /// The size of the largest value that arrives whole, as in <c>n = 20</c>. It shows as an early
    /// leap that is larger than the growth after it.
    /// </summary>
    private static long LargestArrival(List<long> seen)
    {
        var largest = 0L;
        var last = Math.Min(seen.Count - 2, Thresholds.EarlyIterations);
        for (var i = 1; i <= last; i++)
        {
            var leap = seen[i] - seen[i - 1];
            var nextStep = seen[i + 1] - seen[i];
            if (leap > Math.Max(1, nextStep))
                largest = Math.Max(largest, seen[i]);
        }

        return largest;
    }

    /// <summary>
    /// The largest value that may have moved here whole from another variable, as in
    /// <c>(a, b) = (b, a)</c>. Growth that is as fast would hide its leap. On its way it may spend an
    /// iteration in each of the other places of its type.
    /// </summary>
    private static long LargestHandover(List<long> seen, IEnumerable<long> sizesOnEntry)
    {
        var longestWay = Math.Max(1, sizesOnEntry.Count() - 1);
        var reached = seen.Skip(1).Take(longestWay).DefaultIfEmpty().Max();
        return sizesOnEntry.Where(size => size <= reached).DefaultIfEmpty().Max();
    }

    private long SizeOnEntry(Position position, bool isTailLoop)
    {
        if (!isTailLoop || !TailLoop.IsResult(position.Route))
            return EntrySizes.GetValueOrDefault(position);

        // A chain of tail calls may return any of its arguments that has the right type.
        var candidates = EntrySizes.Where(entry => entry.Key.Type == position.Type);
        return candidates.Select(entry => entry.Value).DefaultIfEmpty().Max();
    }

    private List<long> SizesAt(Position position) =>
        sizes.ConvertAll(attempt => attempt.GetValueOrDefault(position));
}
