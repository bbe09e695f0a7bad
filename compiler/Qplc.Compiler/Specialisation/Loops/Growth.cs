using Qplc.Compiler.PartialValues;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>The sizes that one variable went through in a loop's first rounds, and the limits that follow from them.</summary>
internal sealed class Growth
{
    /// <summary>A leap in size within this many rounds is taken for a value that arrives whole.</summary>
    private const int EarlyRounds = 4;

    private const long MaxNumber = 1L << 60;

    private readonly List<Dictionary<Position, long>> sizes;

    /// <param name="entry">The variable's form at the loop's entry.</param>
    /// <param name="rounds">Its form after each round.</param>
    /// <param name="isEntered">Whether the first round is sure to run.</param>
    public Growth(StorageLayout entry, IEnumerable<StorageLayout> rounds, bool isEntered)
    {
        sizes = [Sizes.Of(entry), .. rounds.Select(Sizes.Of)];

        // A sure first round on a known value gives a size that the compiler can bound by itself.
        foreach (var (position, size) in isEntered && entry.Cells == 0 && sizes.Count > 1 ? sizes[1] : [])
            sizes[0][position] = Math.Max(size, sizes[0].GetValueOrDefault(position));
    }

    public IEnumerable<Position> Growing => Positions.Where(IsGrowing);

    private IEnumerable<Position> Positions => sizes[0].Keys.Union(sizes[^1].Keys);

    /// <summary>What keeps growing gets the bound, or the size of what enters or arrives if that is larger.</summary>
    public Dictionary<Position, SizeLimit> Within(int bound, bool isTailLoop) =>
        Positions.ToDictionary(
            position => position,
            position =>
            {
                // Whatever enters a chain of tail calls may be its result.
                var isResult = isTailLoop && position.Part is ['L', ..];
                var entering = sizes[0]
                    .Where(size => isResult ? size.Key.Type == position.Type : size.Key == position);
                var settled = IsGrowing(position) ? 0 : Seen(position)[^1];
                long[] needed =
                [
                    bound,
                    settled,
                    .. entering.Select(size => size.Value),
                    .. Arrivals(Seen(position)),
                ];
                return new SizeLimit(needed.Max(), IsGrowing(position));
            }
        );

    /// <summary>What keeps growing gets room to go on at the pace seen, for so many rounds.</summary>
    public Dictionary<Position, SizeLimit> Through(long rounds) =>
        Positions.ToDictionary(
            position => position,
            position =>
            {
                var seen = Seen(position);
                var pace = seen.Zip(seen.Skip(1), (before, after) => after - before)
                    .Skip(seen.Count / 2 - 1)
                    .Append(0)
                    .Max();
                var room = IsGrowing(position) ? (Int128)pace * rounds : 0;
                return new SizeLimit((long)Int128.Min(MaxNumber, seen.Max() + room), IsGrowing(position));
            }
        );

    /// <summary>A value that arrives whole, such as a literal, shows as a leap past the growth that follows it.</summary>
    private static IEnumerable<long> Arrivals(List<long> seen) =>
        Enumerable
            .Range(1, Math.Clamp(seen.Count - 2, 0, EarlyRounds))
            .Where(round => seen[round] - seen[round - 1] > Math.Max(1, seen[round + 1] - seen[round]))
            .Select(round => seen[round]);

    private List<long> Seen(Position position) =>
        sizes.ConvertAll(round => round.GetValueOrDefault(position));

    private bool IsGrowing(Position position) =>
        Seen(position) is var seen && seen[^1] > Math.Max(seen[0], seen[seen.Count / 2]);
}
