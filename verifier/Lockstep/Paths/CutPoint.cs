using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Results;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Paths;

/// <summary>
/// The start of both programs, or a configuration of each at the head of a loop. Its edges share
/// out all the runs that go on from there, but for those that abort.
/// </summary>
/// <param name="coins">A path that leads here.</param>
internal sealed class CutPoint(PathCoins coins, Arrival? first, Arrival? second)
{
    public PathCoins Coins => coins;

    /// <summary>Null at the start.</summary>
    public Arrival? First => first;

    public Arrival? Second => second;

    /// <summary>How many each side has made on the path that leads here.</summary>
    public int Measurements => first?.Measurements ?? 0;

    public List<Edge> Edges { get; } = [];
}

/// <summary>One path of both sides, from a cut point to the next, or to the end.</summary>
/// <param name="SharedCoins">Those that choose this path, and those that the next cut point keeps.</param>
/// <param name="Target">Null at the end.</param>
internal sealed record Edge(Recording First, Recording Second, int[] SharedCoins, CutPoint? Target)
{
    /// <summary>Those that either side's result has. It is empty unless the path ends the programs.</summary>
    public List<Feature> Features => field ??= [.. FeaturesOf(First).Union(FeaturesOf(Second))];

    /// <param name="ports">The outputs, if the side stops at a loop.</param>
    public Segment SegmentOf(Recording side, IEnumerable<int> ports)
    {
        if (side.Result is { } result)
            return new(
                side.Steps,
                side.Inputs,
                result.Qubits,
                [.. Features.Select(result.Features.GetValueOrDefault)]
            );

        var qubits = side.Arrival!.Configuration.Qubits;
        List<int> outputs = [.. ports.Select(port => qubits[port])];
        return new(side.Steps, side.Inputs, outputs, Results: []);
    }

    private static List<Feature> FeaturesOf(Recording side) => side.Result?.Features.Keys.ToList() ?? [];
}
