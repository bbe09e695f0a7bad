using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.States;

/// <summary>How two states differ: a distance, and a state of some qubits with the probability of finding it in each.</summary>
internal sealed record Difference(double Distance, Factor? Probe, double First, double Second)
{
    /// <summary>Independent parts that are this close add their distances to the result, in place of multiplying its cost.</summary>
    private const double Close = 1e-12;

    /// <summary>A distance that no tolerance takes for rounding.</summary>
    private const double Plain = 1e-7;

    private const int MaxAmplitudes = 1 << 16;

    /// <summary>
    /// The distance is exact, unless the parts that differ are too large to multiply out and some of them already differ plainly.
    /// Then it is the distance of those, which is a lower bound.
    /// </summary>
    public static Difference Between(List<Alignment> blocks, double first, double second, bool excessOnly)
    {
        var slack =
            Math.Min(first, second) * blocks.Where(block => block.Bound <= Close).Sum(block => block.Bound);
        Difference Of(Alignment part)
        {
            var contrast = part.Pair.Contrast(first, second, excessOnly);
            Factor? probe = contrast.Probe is { } form ? new(part.Qubits, form) : null;
            return new(contrast.Distance + slack, probe, contrast.First, contrast.Second);
        }

        Alignment? joint = null;
        foreach (
            var block in blocks.Where(block => block.Bound > Close).OrderByDescending(block => block.Bound)
        )
        {
            if (
                joint is not null
                && SizeOf(joint) * SizeOf(block) > MaxAmplitudes
                && Of(joint) is { Distance: > Plain } partial
            )
                return partial;
            joint = joint?.With(block) ?? block;
        }

        return joint is not null && first + second > 0
            ? Of(joint)
            : new(
                slack + (excessOnly ? Math.Max(0, first - second) : Math.Abs(first - second) / 2),
                null,
                first,
                second
            );
    }

    private static double SizeOf(Alignment part) =>
        part.Pair is TableauPair ? 1 : Math.Max(part.First.Size, part.Second.Size);
}
