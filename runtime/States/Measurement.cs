using Qplc.Runtime.States.Forms;

namespace Qplc.Runtime.States;

/// <summary>Measures several qubits with one look at each factor, and makes the state of a result only when it is asked for.</summary>
internal sealed class Measurement
{
    private readonly double before;
    private readonly Shots? shots;
    private readonly FactorTable others;
    private readonly bool[] certain;
    private readonly List<Part> parts = [];

    public Measurement(QuantumState state, IReadOnlyList<int> qubits)
    {
        var table = state.Table;
        (before, shots) = (
            state.Probability,
            state.Shots is { } all ? new(all.Take(state.Probability), 1, all.Random) : null
        );
        (others, certain) = (table.Clone(), [.. qubits.Select(qubit => table[qubit].Bit == true)]);
        foreach (var indices in Enumerable.Range(0, qubits.Count).GroupBy(i => table[qubits[i]].Factor))
        {
            if (indices.Key is not { } factor)
                continue;
            int[] positions = [.. indices.Select(i => table[qubits[i]].Position)];
            parts.Add(new([.. indices], factor.QubitsBesides(positions), factor.Form.Read(positions)));
        }

        foreach (var qubit in qubits)
            others.Remove(qubit);
    }

    /// <summary>The probability of the likeliest result.</summary>
    public double Likeliest => parts.Aggregate(1.0, (product, part) => product * part.Readings.Likeliest);

    /// <summary>The probability of the results that have been passed over as less likely than was asked for.</summary>
    public double Skipped { get; private set; }

    /// <summary>
    /// Each result with the state of the other qubits. A sampled state gives only the results that some of its runs find.
    /// </summary>
    public IEnumerable<(bool[] Values, QuantumState State)> Results(double least = 0)
    {
        if (shots?.Count == 0)
            yield break;

        // An odometer with a wheel for each factor. A wheel turns past a reading that not even the likeliest of the rest can save.
        var best = new double[parts.Count + 1];
        best[^1] = 1;
        for (var i = parts.Count - 1; i >= 0; i--)
            best[i] = best[i + 1] * parts[i].Readings.Likeliest;
        List<Wheel> wheels = [];
        var (probability, count) = (before, shots?.Count ?? 0);
        do
        {
            if (probability * best[wheels.Count] < least)
                Skipped += probability;
            else if (wheels.Count < parts.Count)
                wheels.Add(new(Choices(parts[wheels.Count].Readings, count, shots?.Random), probability));
            else
                yield return Result(wheels, probability, count);

            while (wheels.Count > 0 && !wheels[^1].Choices.MoveNext())
                wheels.RemoveAt(wheels.Count - 1);
            if (wheels is [.., var (choices, reached)])
                (probability, count) = (reached * choices.Current.Reading.Probability, choices.Current.Count);
        } while (wheels.Count > 0);
    }

    private static IEnumerator<(Reading Reading, long Count)> Choices(
        Readings readings,
        long count,
        Random? random
    )
    {
        if (random is null)
            return readings.All.Select(reading => (reading, 0L)).GetEnumerator();
        if (readings.Draw is { } draw)
        {
            var drawn = Enumerable.Range(0, (int)count).Select(_ => draw(random));
            return drawn
                .GroupBy(reading => reading.Bits, (_, same) => (same.First(), same.LongCount()))
                .GetEnumerator();
        }

        Shots left = new(count, 1, random);
        var shares = readings
            .All.TakeWhile(_ => left.Count > 0)
            .Select(reading => (reading, Count: left.Take(reading.Probability)));
        return shares.Where(share => share.Count > 0).GetEnumerator();
    }

    private (bool[], QuantumState) Result(List<Wheel> wheels, double probability, long count)
    {
        var (values, rest) = (certain.ToArray(), others.Clone());
        for (var i = 0; i < parts.Count; i++)
        {
            var (part, reading) = (parts[i], wheels[i].Choices.Current.Reading);
            for (var bit = 0; bit < part.Indices.Length; bit++)
                values[part.Indices[bit]] = reading.Bits[bit];
            if (part.Unmeasured.Exists(qubit => qubit != Factor.Hidden))
                rest.Put([.. part.Unmeasured], FormChoice.Tidy(reading.Rest()));
        }

        QuantumState state = new(rest, probability);
        return (values, shots is null ? state : state.Sampled(count, shots.Random));
    }

    /// <summary>The readings of one factor, and the probability of those of the factors before it.</summary>
    private readonly record struct Wheel(IEnumerator<(Reading Reading, long Count)> Choices, double Reached);

    /// <summary>One factor's share: the places of its qubits in the list to measure, and its other qubits.</summary>
    private sealed record Part(int[] Indices, List<int> Unmeasured, Readings Readings);
}
