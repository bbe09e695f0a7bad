using CsCheck;

namespace Qplc.Fuzz.Generation;

/// <summary>
/// The random decisions of one statement. They come from one stream, so a writer that asks in
/// another order, or asks one more question, changes the program of every seed.
/// </summary>
internal sealed class Choices(uint seed)
{
    /// <summary>The seed that always takes the first alternative and says no to every chance.</summary>
    public const uint SimplestSeed = 0;

    /// <summary>The first few outputs of a stream are alike for nearby seeds.</summary>
    private const int SkippedOutputs = 4;

    private readonly PCG random = CreateStream(seed);

    public static PCG CreateStream(ulong seed)
    {
        var stream = new PCG(1, seed);
        for (var i = 0; i < SkippedOutputs; i++)
            stream.Next();
        return stream;
    }

    /// <summary>A number from 0 up to the limit, which is excluded.</summary>
    public int Below(int limit)
    {
        if (seed == SimplestSeed)
            return 0;
        return (int)random.Next((uint)limit);
    }

    /// <summary>Both ends are included.</summary>
    public int Between(int min, int max) => min + Below(max - min + 1);

    public bool Chance(int percent) => Below(100) >= 100 - percent;

    /// <summary>Each alternative is equally likely, so one that is listed twice weighs double.</summary>
    public T Among<T>(params IReadOnlyList<T> alternatives) => alternatives[Below(alternatives.Count)];

    public List<T> Shuffle<T>(IEnumerable<T> items)
    {
        List<T> shuffled = [];
        foreach (var item in items)
        {
            var fromEnd = Below(shuffled.Count + 1);
            shuffled.Insert(shuffled.Count - fromEnd, item);
        }

        return shuffled;
    }
}
