namespace Qplc.Runtime.Decoding;

/// <summary>
/// The shots of a counts file, with their keys still as the file spells them, and whatever the
/// file says about how to read those keys. The reader of each format fills one in.
/// </summary>
internal sealed class RawCounts(ClassicalMemory memory)
{
    /// <summary>A limit on shots, well within what a double counts exactly.</summary>
    public const double MaxShots = 1L << 48;

    private readonly OrderedDictionary<string, double> weights = [];

    /// <summary>The count or the probability of each key, in order of first appearance.</summary>
    public IReadOnlyDictionary<string, double> Weights => weights;

    /// <summary>Whether any weight has a decimal point, which tells probability 1.0 from 1 shot.</summary>
    public bool HasDecimalPoint { get; set; }

    /// <summary>The registers of the compiled file, unless the counts file lists its own.</summary>
    public ClassicalMemory Memory { get; set; } = memory;

    /// <summary>The scope of the keys, if the structure of the file shows it.</summary>
    public KeyScope? Scope { get; set; }

    public void Add(string key, double weight) => weights[key] = weights.GetValueOrDefault(key) + weight;
}
