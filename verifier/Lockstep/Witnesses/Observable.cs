using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Witnesses;

/// <summary>The end of the wire that gives part of a result.</summary>
/// <param name="IsNegated">Whether the result holds the opposite of what is measured.</param>
internal readonly record struct Readout(Terminal End, bool IsNegated)
{
    /// <summary>Null unless the bit is one outcome or its negation.</summary>
    public static Readout? Of(Bit bit)
    {
        if (bit.Coins.Count != 1)
            return null;
        return new(new(TerminalKind.Measured, bit.Coins.Highest), bit.ConstantTerm);
    }
}

/// <summary>A part of the result that one wire gives on each side.</summary>
/// <param name="Feature">Null for a qubit of the result.</param>
internal sealed record Observable(Readout First, Readout Second, Feature? Feature)
{
    /// <summary>The bases in which it can be read.</summary>
    public string Bases => Feature is null ? "ZXY" : "Z";

    /// <summary>The bits of the results that are single outcomes, and then the qubits.</summary>
    /// <param name="features">One for each of the claim's results.</param>
    public static List<Observable> AllOf(Claim claim, IReadOnlyList<Feature> features)
    {
        List<Observable> observables = [];
        foreach (var (feature, one, other) in features.Zip(claim.First.Results, claim.Second.Results))
        {
            if (Readout.Of(one) is { } first && Readout.Of(other) is { } second)
                observables.Add(new(first, second, feature));
        }

        for (var port = 0; port < claim.First.Outputs.Count; port++)
        {
            Readout qubit = new(new(TerminalKind.Port, port), IsNegated: false);
            observables.Add(new(qubit, qubit, null));
        }

        return observables;
    }

    public string Describe(char basis, bool isSet)
    {
        if (Feature is { } feature)
            return feature.Describe(isSet);
        return $"a measurement of {basis}(q{First.End.Number}) gives {(isSet ? "-1" : "+1")}";
    }
}
