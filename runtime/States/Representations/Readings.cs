using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Representations;

/// <summary>One result of measuring some qubits.</summary>
/// <param name="Collapse">Makes the state of the other qubits, which nothing else shares.</param>
internal readonly record struct Reading(BitString Bits, double Probability, Func<Representation> Collapse);

/// <summary>The results of measuring some qubits.</summary>
/// <param name="Draw">Picks a result at random. It is given if there may be too many to list.</param>
internal readonly record struct Readings(
    IEnumerable<Reading> All,
    double MaxProbability,
    Func<Random, Reading>? Draw = null
)
{
    /// <summary>The results whose weight is more than rounding error.</summary>
    /// <param name="weights">The weight of each result, by its bits.</param>
    /// <param name="collapse">Makes the state after the result with some bits.</param>
    public static Readings OfWeights(double[] weights, double epsilon, Func<int, Representation> collapse)
    {
        var total = weights.Where(weight => weight > epsilon).Sum();
        var possible = Enumerable.Range(0, weights.Length).Where(bits => weights[bits] > epsilon);
        return new(possible.Select(ReadingOf), weights.Max() / total);

        Reading ReadingOf(int bits) =>
            new(BitString.OfIndex(bits), weights[bits] / total, () => collapse(bits));
    }
}
