using Qplc.Runtime.States.Forms;

namespace Qplc.Runtime.States.Stabilisers;

/// <summary>
/// Two stabiliser states, compared without their amplitudes. Unless they are orthogonal, one Clifford circuit takes both to products,
/// which differ on three kinds of qubit: |0⟩ against |+⟩, |0⟩ against I/2, and I/2 against |0⟩. The counts of these give every figure.
/// </summary>
internal sealed class TableauPair : FormPair
{
    private readonly Tableau first;
    private readonly Tableau second;
    private readonly int skew;
    private readonly int onlyFirst;
    private readonly int onlySecond;
    private readonly bool areOrthogonal;

    public TableauPair(Tableau first, Tableau second)
    {
        (this.first, this.second) = (first, second);
        var group = first.Group.Copy();
        var results = second.Group.Generators.Select(group.Project).ToList();
        areOrthogonal = results.Contains(Projection.Impossible);
        skew = results.Count(result => result == Projection.Replaced);
        onlySecond = results.Count(result => result == Projection.Added);
        onlyFirst = group.Generators.Count - second.Group.Generators.Count;
    }

    private bool DifferAtMostInSigns => skew + onlyFirst + onlySecond == 0;

    public override double DistanceBound() => DifferAtMostInSigns && !areOrthogonal ? 0 : 1;

    public override double RootFidelity() =>
        areOrthogonal ? 0 : Math.Pow(2, -(skew + onlyFirst + onlySecond) / 2.0);

    public override Contrast Contrast(double weight, double otherWeight, bool excessOnly)
    {
        // The two kets that overlap have these weights, and the rest of each state is orthogonal to the other.
        var (p, q) = areOrthogonal
            ? (0, 0)
            : (Math.ScaleB(weight, -onlySecond), Math.ScaleB(otherWeight, -onlyFirst));
        var spread = Math.Sqrt((p - q) * (p - q) + 4 * p * q * (1 - Math.ScaleB(1, -skew)));
        var excess = weight - p + (spread + p - q) / 2;
        var distance = excessOnly ? excess : excess - (weight - otherWeight) / 2;

        var witnesses = (
            excessOnly ? first.Group.Generators : first.Group.Generators.Concat(second.Group.Generators)
        )
            .Select(pauli =>
                (
                    Pauli: pauli,
                    First: weight * Chance(first, pauli),
                    Second: otherWeight * Chance(second, pauli)
                )
            )
            .Concat(
                second.Group.Generators.Select(pauli =>
                    (Pauli: -pauli, First: weight * Chance(first, -pauli), Second: 0.0)
                )
            );
        var best = witnesses
            .Prepend((Pauli: default, First: weight, Second: otherWeight))
            .MaxBy(each => excessOnly ? each.First - each.Second : Math.Abs(each.First - each.Second));
        StabiliserGroup probe = new([], []);
        probe.Project(best.Pauli);
        return new(
            distance,
            best.Pauli.IsScalar ? null : new Tableau(first.Width, probe),
            best.First,
            best.Second
        );
    }

    /// <summary>The mixture, if it is a stabiliser state: an even mixture of two that differ in signs keeps the signs they share.</summary>
    public Tableau? Mix(double weight, double otherWeight)
    {
        if (!DifferAtMostInSigns || (areOrthogonal && Math.Abs(weight - otherWeight) > Rounding))
            return null;
        var shared = first.Group.Copy();
        shared.Keep(generator => second.Group.Remainder(generator).Phase == 0);
        return new(first.Width, shared);
    }

    /// <summary>The probability that measuring an operator gives +1.</summary>
    private static double Chance(Tableau state, Pauli pauli) =>
        state.Group.Remainder(pauli) is { IsScalar: true } scalar ? 1 - scalar.Phase / 2 : 0.5;
}
