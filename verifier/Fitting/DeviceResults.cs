using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.States;

namespace Qplc.Verifier.Fitting;

/// <summary>What a device gave, as the tests of fit see it.</summary>
/// <param name="shots">Null for bare probabilities, which no test can judge.</param>
internal sealed class DeviceResults(Report observed, long? shots)
{
    public List<(RunEnd End, double Share)> Shares { get; } = RunEnd.SharesIn(observed);

    public long? Shots => shots;

    public long CountOf(double share) => (long)Math.Round(share * shots.GetValueOrDefault());

    /// <summary>
    /// A seed that depends only on the results. The same results then always get the same p-value,
    /// while different results do not share the luck of one reference sample.
    /// </summary>
    public int ComputeSeed()
    {
        // FNV-1a, since .NET's own hashes differ from one process to the next.
        const uint Prime = 16_777_619;
        var hash = 2_166_136_261;
        foreach (var (end, share) in Shares)
        {
            foreach (var character in end.Label)
                hash = (hash ^ character) * Prime;
            hash = (hash ^ (uint)CountOf(share)) * Prime;
        }

        return (int)(hash >> 1);
    }

    /// <summary>
    /// The count of each end. If there are more shots than a test can afford, each is kept with
    /// the same probability, which leaves a fair sample.
    /// </summary>
    public List<(RunEnd End, long Count)> ThinTo(long maxShots, Random random)
    {
        var kept = Math.Min(1, (double)maxShots / shots.GetValueOrDefault());
        long Thin(double share) => new Shots(CountOf(share), 1, random).Take(kept);
        return Shares.ConvertAll(each => (each.End, Thin(each.Share)));
    }
}
