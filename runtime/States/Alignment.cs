using Qplc.Runtime.States.Forms;

namespace Qplc.Runtime.States;

/// <summary>Each of two states' part on the same qubits, in the same order.</summary>
internal sealed record Alignment(List<int> Qubits, Form First, Form Second)
{
    private double? bound;

    public FormPair Pair => field ??= FormPair.Of(First, Second);

    /// <summary>At least the trace distance of the two parts.</summary>
    public double Bound => bound ??= Pair.DistanceBound();

    /// <summary>Reading one qubit tells most different states apart, at a fraction of the cost of their distance.</summary>
    public bool LooksDifferent => Math.Abs(ChanceOfOne(First) - ChanceOfOne(Second)) > 1e-9;

    /// <summary>The least sets of qubits that are whole factors of both states, leaving out those that are plainly the same.</summary>
    public static List<Alignment> Of(FactorTable first, FactorTable second)
    {
        List<Alignment> blocks = [];
        List<int> flipped = [];
        HashSet<int> seen = [];
        foreach (
            var start in first
                .Qubits.Concat(second.Qubits.Where(qubit => !first.Qubits.Contains(qubit)))
                .ToList()
        )
        {
            if (first[start] == second[start] || seen.Contains(start))
                continue;
            var (a, b) = (first.Settled(start), second.Settled(start));
            if (a.Factor is null && b.Factor is null)
            {
                if (a != b)
                    flipped.Add(start);
            }
            else if (Around(start, first, second, seen) is var block && !AreShared(a.Factor, b.Factor))
            {
                blocks.Add(On(block, first, second));
            }
        }

        if (flipped.Count > 0)
            blocks.Add(On(flipped, first, second));
        return blocks;
    }

    public Alignment With(Alignment other) =>
        new(
            [.. Qubits, .. other.Qubits],
            FormChoice.Product(First, other.First),
            FormChoice.Product(Second, other.Second)
        );

    private static double ChanceOfOne(Form form) =>
        form.Read([0]).All.Where(reading => reading.Bits[0]).Sum(reading => reading.Probability);

    private static bool AreShared(Factor? a, Factor? b) =>
        a?.Form == b?.Form && a!.Qubits.SequenceEqual(b!.Qubits);

    private static Alignment On(List<int> qubits, FactorTable first, FactorTable second)
    {
        var joint = first.Joint(qubits);
        return new([.. joint.Qubits], joint.Form, second.Joint(qubits).InOrder(joint.Qubits));
    }

    private static List<int> Around(int start, FactorTable first, FactorTable second, HashSet<int> seen)
    {
        List<int> block = [start];
        HashSet<Factor> visited = [];
        seen.Add(start);
        for (var i = 0; i < block.Count; i++)
        {
            foreach (
                var factor in (Factor?[])[first.Settled(block[i]).Factor, second.Settled(block[i]).Factor]
            )
            {
                if (factor is not null && visited.Add(factor))
                    block.AddRange(factor.Qubits.Where(seen.Add));
            }
        }

        return block;
    }
}
