using Qplc.Runtime.States.Forms;

namespace Qplc.Runtime.States;

/// <summary>Measures several qubits with one look at each factor, and makes the state of a result only when it is asked for.</summary>
internal sealed class Measurement
{
    private readonly FactorTable others;
    private readonly bool[] certain;
    private readonly List<Part> parts = [];

    public Measurement(FactorTable table, IReadOnlyList<int> qubits)
    {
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

    /// <summary>Every result, or with <paramref name="shots"/> those that some of the runs find, with the number of them.</summary>
    public IEnumerable<(bool[] Values, FactorTable Others, double Probability, long Count)> Results(Shots? shots)
    {
        if (parts.Count == 0)
        {
            yield return (certain, others, 1, shots?.Count ?? 0);
            yield break;
        }

        // An odometer with a wheel for each factor.
        List<IEnumerator<(Reading Reading, long Count)>> wheels = [Choices(parts[0].Readings, shots?.Count, shots?.Random)];
        while (wheels.Count > 0)
        {
            if (!wheels[^1].MoveNext())
                wheels.RemoveAt(wheels.Count - 1);
            else if (wheels.Count < parts.Count)
                wheels.Add(Choices(parts[wheels.Count].Readings, wheels[^1].Current.Count, shots?.Random));
            else
                yield return Result(wheels);
        }
    }

    private static IEnumerator<(Reading Reading, long Count)> Choices(Readings readings, long? count, Random? random)
    {
        if (random is null)
            return readings.All.Select(reading => (reading, 0L)).GetEnumerator();
        if (readings.Draw is { } draw)
        {
            var drawn = Enumerable.Range(0, (int)count!).Select(_ => draw(random));
            return drawn.GroupBy(reading => reading.Bits, (_, same) => (same.First(), same.LongCount())).GetEnumerator();
        }

        Shots shots = new(count!.Value, 1, random);
        var shares = readings.All.TakeWhile(_ => shots.Count > 0).Select(reading => (reading, Count: shots.Take(reading.Probability)));
        return shares.Where(share => share.Count > 0).GetEnumerator();
    }

    private (bool[], FactorTable, double, long) Result(List<IEnumerator<(Reading Reading, long Count)>> wheels)
    {
        var (values, rest, probability) = (certain.ToArray(), others.Clone(), 1.0);
        for (var i = 0; i < parts.Count; i++)
        {
            var (part, reading) = (parts[i], wheels[i].Current.Reading);
            probability *= reading.Probability;
            for (var bit = 0; bit < part.Indices.Length; bit++)
                values[part.Indices[bit]] = reading.Bits[bit];
            if (part.Unmeasured.Exists(qubit => qubit != Factor.Hidden))
                rest.Put([.. part.Unmeasured], FormChoice.Tidy(reading.Rest()));
        }

        return (values, rest, probability, wheels[^1].Current.Count);
    }

    /// <summary>One factor's share: the places of its qubits in the list to measure, and its other qubits.</summary>
    private sealed record Part(int[] Indices, List<int> Unmeasured, Readings Readings);
}
