using Qplc.Runtime.Resources;
using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Factors;
using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.States;

/// <summary>
/// Measures several qubits at once. Each factor is measured once, and a result is one reading of
/// each. There may be very many results, so the state of each is made only when it is asked for.
/// </summary>
internal sealed class Measurement
{
    private readonly double startProbability;

    /// <summary>The shots to share among the results, if the state is sampled.</summary>
    private readonly Shots? shots;

    /// <summary>The state without the measured qubits. Each result replaces their factors.</summary>
    private readonly FactorTable unmeasured;

    /// <summary>A result with only the values of the classical qubits filled in.</summary>
    private readonly bool[] classicalValues;

    private readonly List<MeasuredFactor> factors = [];

    public Measurement(QuantumState state, IReadOnlyList<int> qubits)
    {
        var table = state.Table;
        startProbability = state.Probability;
        if (state.Shots is { } shared)
            shots = new(shared.Take(state.Probability), 1, shared.Random);

        classicalValues = [.. qubits.Select(qubit => table[qubit].IsOne)];
        unmeasured = table.Clone();
        foreach (var qubit in qubits)
            unmeasured.Remove(qubit);

        var allIndices = Enumerable.Range(0, qubits.Count);
        foreach (var indices in allIndices.GroupBy(i => table[qubits[i]].Factor))
        {
            if (indices.Key is not { } factor)
                continue;

            int[] positions = [.. indices.Select(i => table[qubits[i]].Position)];
            var readings = factor.Representation.Measure(positions);
            var left = factor.QubitsNotAt(positions);
            factors.Add(new([.. indices], left, readings));
            MaxWidthLeft = Math.Max(MaxWidthLeft, left.Count);
        }
    }

    /// <summary>The probability of the likeliest result, given that this state is reached.</summary>
    public double MaxProbability =>
        factors.Aggregate(1.0, (product, factor) => product * factor.Readings.MaxProbability);

    /// <summary>The most qubits that are left in one of the measured factors.</summary>
    public int MaxWidthLeft { get; }

    /// <summary>The total probability of the results that were skipped as too unlikely.</summary>
    public double Skipped { get; private set; }

    /// <summary>
    /// Each result with the state of the other qubits. A sampled state gives only the results that
    /// some of its shots find.
    /// </summary>
    /// <remarks>
    /// It is a depth-first search, with a level for each factor. It prunes a choice that would be
    /// less likely than <paramref name="minProbability"/> even with the likeliest of the rest.
    /// </remarks>
    public IEnumerable<(bool[] Values, QuantumState State)> Results(double minProbability = 0)
    {
        if (shots?.Count == 0)
            yield break;

        var maxOfRest = MaxProbabilitiesOfRest();
        List<Level> path = [];
        var probability = startProbability;
        var count = shots?.Count ?? 0;
        while (true)
        {
            WorkScope.ThrowIfCancelled();
            if (probability * maxOfRest[path.Count] < minProbability)
                Skipped += probability;
            else if (path.Count < factors.Count)
                path.Add(new(Choices(factors[path.Count].Readings, count).GetEnumerator(), probability));
            else
                yield return ResultOf(path, probability, count);

            if (!MoveToNextChoice(path))
                yield break;

            var (choices, reached) = path[^1];
            probability = reached * choices.Current.Reading.Probability;
            count = choices.Current.Shots;
        }
    }

    /// <summary>Backtracks to the deepest level that has a choice left, and takes it.</summary>
    private static bool MoveToNextChoice(List<Level> path)
    {
        while (path.Count > 0 && !path[^1].Choices.MoveNext())
            path.RemoveAt(path.Count - 1);
        return path.Count > 0;
    }

    /// <summary>Draws a reading for each shot, and counts them in the order that they first come.</summary>
    private static OrderedDictionary<BitString, Choice>.ValueCollection DrawEachShot(
        Func<Random, Reading> draw,
        long count,
        Random random
    )
    {
        OrderedDictionary<BitString, Choice> drawn = [];
        for (var shot = 0L; shot < count; shot++)
        {
            WorkScope.ThrowIfCancelled();
            var reading = draw(random);
            var earlier = drawn.GetValueOrDefault(reading.Bits);
            drawn[reading.Bits] = new(reading, earlier.Shots + 1);
        }

        return drawn.Values;
    }

    private static IEnumerable<Choice> ShareOut(Shots shots, IEnumerable<Reading> readings)
    {
        foreach (var reading in readings)
        {
            if (shots.Count == 0)
                yield break;

            var taken = shots.Take(reading.Probability);
            if (taken > 0)
                yield return new(reading, taken);
        }
    }

    /// <summary>For each level, the probability of the likeliest readings from there on.</summary>
    private double[] MaxProbabilitiesOfRest()
    {
        var products = new double[factors.Count + 1];
        products[^1] = 1;
        for (var i = factors.Count - 1; i >= 0; i--)
            products[i] = products[i + 1] * factors[i].Readings.MaxProbability;
        return products;
    }

    private IEnumerable<Choice> Choices(Readings readings, long count)
    {
        if (shots is null)
            return readings.All.Select(reading => new Choice(reading, 0));
        if (readings.Draw is { } draw)
            return DrawEachShot(draw, count, shots.Random);
        return ShareOut(new(count, 1, shots.Random), readings.All);
    }

    private (bool[] Values, QuantumState State) ResultOf(List<Level> path, double probability, long count)
    {
        bool[] values = [.. classicalValues];
        var table = unmeasured.Clone();
        for (var i = 0; i < factors.Count; i++)
        {
            var factor = factors[i];
            var reading = path[i].Choices.Current.Reading;
            for (var bit = 0; bit < factor.Indices.Length; bit++)
                values[factor.Indices[bit]] = reading.Bits[bit];
            if (factor.OtherQubits.Exists(qubit => qubit != Factor.Discarded))
                table.Put([.. factor.OtherQubits], reading.Collapse().Simplify());
        }

        QuantumState state = new(table, probability);
        if (shots is null)
            return (values, state);
        return (values, state.Sampled(count, shots.Random));
    }

    /// <summary>One reading of a factor, and the number of shots that find it, if sampling.</summary>
    private readonly record struct Choice(Reading Reading, long Shots);

    /// <summary>The choices for one factor, and the probability of those made before it.</summary>
    private readonly record struct Level(IEnumerator<Choice> Choices, double Reached);

    /// <param name="Indices">Where its measured qubits stand in the list of all of them.</param>
    private sealed record MeasuredFactor(int[] Indices, List<int> OtherQubits, Readings Readings);
}
