using Qplc.Runtime.States.Distances;
using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.Tests.States;

/// <summary>Random states, held in a given representation whatever their size.</summary>
internal static class RandomStates
{
    public static readonly string[] Kinds =
    [
        nameof(SparseKets),
        nameof(DenseKets),
        nameof(DensityMatrix),
        nameof(Tableau),
    ];

    public static TheoryData<string> EachKind => [.. Kinds];

    /// <summary>A family of gates that keeps a state in a kind of representation.</summary>
    public static GateFamily FamilyFor(string kind, Random random)
    {
        if (kind == nameof(Tableau))
            return GateFamily.Clifford;
        return (GateFamily)random.Next(4);
    }

    /// <summary>Part of a random pure state, and the oracle's density matrix for it.</summary>
    public static (Representation State, Dense Density) Next(Random random, string kind, int width)
    {
        var wholeWidth = width + random.Next(3);
        var family = FamilyFor(kind, random);
        var ket = Oracle.GroundKet(wholeWidth);
        var gateCount = random.Next(8 * wholeWidth);
        for (var i = 0; i < gateCount; i++)
            ket = Oracle.Times(RandomGates.Gate(random, wholeWidth, family), ket);

        DenseKets kets = new(width, new(ket.ToColumnMajorArray(), 1 << width));
        var density = Oracle.PartialTrace(Oracle.DensityOf(ket), [.. Enumerable.Range(0, width)]);
        return (Convert(kets, kind), density);
    }

    private static Representation Convert(DenseKets kets, string kind) =>
        kind switch
        {
            nameof(SparseKets) => kets.ToSparse(),
            nameof(DenseKets) => kets,
            nameof(DensityMatrix) => kets.ToDensity(),
            nameof(Tableau) => Assert.IsType<Tableau>(TableauRecogniser.Recognise(kets)),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
}
