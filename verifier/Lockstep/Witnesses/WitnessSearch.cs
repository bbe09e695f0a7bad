using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Proving;

namespace Qplc.Verifier.Lockstep.Witnesses;

/// <summary>An event, with its probability on each side when every input is |0⟩.</summary>
internal sealed record LocalWitness(string Event, double First, double Second)
{
    public double Distance => Math.Abs(First - Second);
}

/// <summary>
/// Looks for a few parts of the result whose joint distribution differs, near where a proof failed.
/// Their light cone is often narrow enough to simulate, however wide the circuit is.
/// </summary>
internal sealed class WitnessSearch(Failure failure, List<Observable> observables, double tolerance)
{
    private const int MaxGroupSize = 3;

    /// <summary>The groups that are tried at each width, around the nearest parts of the result.</summary>
    private const int MaxGroups = 12;

    /// <summary>In amplitudes that blocks go through. It takes a few seconds.</summary>
    private const long MaxCost = 1_000_000_000;

    /// <summary>What the simulation's own arithmetic could add to a gap.</summary>
    private const double Rounding = 1e-12;

    private static readonly int[] Widths = [14, 20];

    private readonly List<int>[] neighbours = failure.First.FindNeighbours();
    private readonly ILookup<int, Observable> byWire = ByWire(failure, observables);
    private long cost;

    public LocalWitness? Find()
    {
        List<Observable> centres = [.. Near(failure.Suspects).Union(observables).Take(MaxGroups)];
        var tries = Widths.SelectMany(width => centres.Select(centre => TryAround(centre, width)));
        return tries.FirstOrDefault(witness => witness is not null);
    }

    private static ILookup<int, Observable> ByWire(Failure failure, List<Observable> observables)
    {
        var wires = failure.First.WiresByEnd();
        return observables.ToLookup(observable => wires[observable.First.End]);
    }

    private static Axis AxisOf(char basis) =>
        basis switch
        {
            'X' => new(1, 0, 0),
            'Y' => new(0, 1, 0),
            _ => Axis.OfZ,
        };

    /// <summary>Each event that fixes every member of a group, in each choice of bases.</summary>
    private static IEnumerable<LocalWitness> Events(
        List<Observable> group,
        SmallMatrix one,
        SmallMatrix other
    )
    {
        IEnumerable<string> choices = [""];
        foreach (var observable in group)
            choices = choices.SelectMany(_ => observable.Bases, (earlier, basis) => earlier + basis);

        foreach (var bases in choices)
        {
            var first = InBases(one, bases);
            var second = InBases(other, bases);
            for (var outcome = 0; outcome < one.Size; outcome++)
            {
                var text = Describe(group, bases, outcome);
                yield return new(text, first[outcome, outcome].Real, second[outcome, outcome].Real);
            }
        }
    }

    private static string Describe(List<Observable> group, string bases, int outcome)
    {
        var parts = group.Select((each, i) => each.Describe(bases[i], IsSet(i)));
        return string.Join(" and ", parts);

        bool IsSet(int position) => int.IsOddInteger(outcome >> position);
    }

    private static SmallMatrix InBases(SmallMatrix density, string bases)
    {
        foreach (var (position, name) in bases.Index())
        {
            var basis = AxisOf(name).Basis();
            density = density.After(basis, position).Then(basis.Adjoint(), position);
        }

        return density;
    }

    /// <summary>The observables that some wires lead to, nearest first.</summary>
    private IEnumerable<Observable> Near(IEnumerable<int> wires)
    {
        Queue<int> pending = new(wires.Distinct());
        HashSet<int> seen = [.. pending];
        while (pending.TryDequeue(out var wire))
        {
            foreach (var observable in byWire[wire].Take(1))
                yield return observable;
            foreach (var next in neighbours[wire].Where(seen.Add))
                pending.Enqueue(next);
        }
    }

    /// <summary>Tries the largest group around an observable whose light cones fit in a width.</summary>
    private LocalWitness? TryAround(Observable centre, int width)
    {
        var wire = Array.IndexOf(failure.First.Ends, centre.First.End);
        var near = Near([wire]).DistinctBy(each => each.Second.End);
        var nearest = near.Take(MaxGroupSize).ToList();
        for (var size = nearest.Count; size > 0; size--)
        {
            var group = nearest[..size];
            LightCone first = new(failure.First, [.. group.Select(each => each.First)]);
            LightCone second = new(failure.Second, [.. group.Select(each => each.Second)]);
            if (!first.Fits(width) || !second.Fits(width))
                continue;
            if (cost + first.Cost + second.Cost > MaxCost)
                continue;

            cost += first.Cost + second.Cost;
            var events = Events(group, first.Simulate(), second.Simulate());
            var best = events.MaxBy(each => each.Distance)!;
            var doubt = first.Error + second.Error + Rounding;
            return best.Distance - doubt > tolerance ? best : null;
        }

        return null;
    }
}
