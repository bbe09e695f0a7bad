using CsCheck;

namespace Qplc.Fuzz.Generation;

/// <summary>The random decisions of one statement.</summary>
internal sealed class Choices(uint seed)
{
    /// <summary>The seed that always takes the first alternative and says no to every chance.</summary>
    public const uint Plainest = 0;

    private readonly PCG random = Stream(seed);

    /// <summary>A generator for this seed. Its first few outputs are dropped, because they are alike for nearby seeds.</summary>
    public static PCG Stream(ulong seed)
    {
        PCG stream = new(1, seed);
        for (var i = 0; i < 4; i++)
            stream.Next();
        return stream;
    }

    public int Below(int limit) => seed == Plainest ? 0 : (int)random.Next((uint)limit);

    public int Between(int least, int most) => least + Below(most - least + 1);

    public bool Chance(int percent) => Below(100) >= 100 - percent;

    public T Among<T>(params IReadOnlyList<T> alternatives) => alternatives[Below(alternatives.Count)];

    public List<T> Shuffled<T>(IEnumerable<T> items)
    {
        List<T> shuffled = [];
        foreach (var item in items)
            shuffled.Insert(shuffled.Count - Below(shuffled.Count + 1), item);
        return shuffled;
    }
}
