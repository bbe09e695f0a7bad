using Qplc.Compiler.PartialValues;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// Watches the inductive values of a loop or a recursion. One that is smaller than ever before is a sign that it ends by itself.
/// </summary>
/// <param name="Lowest">The least extent so far, by where the value is.</param>
/// <param name="Rounds">The rounds since a value last shrank.</param>
/// <param name="Steps">The steps that had been spent then.</param>
internal sealed record Progress(
    ImmutableDictionary<(string Owner, string Part), long> Lowest,
    long Rounds,
    long Steps
)
{
    /// <summary>The steps to spend while nothing shrinks.</summary>
    private const int Patience = 20_000;

    public static Progress Start(SpecialisationContext context) => new([], -1, context.FuelUsed);

    public static IEnumerable<((string Owner, string Part) Place, PartialValue Value)> Parts(
        string owner,
        PartialValue root
    )
    {
        for (
            Stack<(string Part, PartialValue? Shape)> pending = new([("", root)]);
            pending.TryPop(out var next);

        )
        {
            if (next.Shape is PartialNat or PartialList or PartialFold)
                yield return ((owner, next.Part), next.Shape);
            foreach (
                var (i, inner) in next.Shape is PartialPair or PartialSum ? next.Shape.Parts().Index() : []
            )
                pending.Push((next.Part + i, inner));
        }
    }

    public Progress After(
        IEnumerable<((string, string) Place, PartialValue Value)> parts,
        SpecialisationContext context
    )
    {
        var (lowest, hasShrunk) = (Lowest, false);
        foreach (var (place, value) in parts)
        {
            var isKnown = lowest.TryGetValue(place, out var least);
            hasShrunk |= isKnown && value.Summary.Extent < least;
            lowest =
                isKnown && value.Summary.Extent >= least
                    ? lowest
                    : lowest.SetItem(place, value.Summary.Extent);
        }

        return hasShrunk ? new(lowest, 0, context.FuelUsed) : new(lowest, Rounds + 1, Steps);
    }

    public bool IsStalled(long spareRounds, SpecialisationContext context) =>
        Rounds > spareRounds && context.FuelUsed - Steps > Patience;
}
