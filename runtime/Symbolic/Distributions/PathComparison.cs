using Qplc.Runtime.Resources;
using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;

namespace Qplc.Runtime.Symbolic.Distributions;

/// <summary>An experiment whose outcome has different probabilities on two programs.</summary>
/// <param name="Event">The outcome, in words.</param>
/// <param name="Distance">The trace distance between the programs is at least this.</param>
internal sealed record Witness(string Event, Dyadic First, Dyadic Second, Dyadic Distance);

/// <summary>
/// Compares the results and states of two Clifford programs. It measures both in the eigenbasis of
/// one path, and compares the joint distribution of the result and those outcomes. Each path's
/// state is a sum of Pauli operators that its own basis measures, so if the programs agree in the
/// basis of every path, they are equal.
/// </summary>
internal sealed class PathComparison
{
    private readonly BitLogic logic;
    private readonly List<CliffordPath> first;
    private readonly List<CliffordPath> second;
    private readonly List<Feature> features;
    private readonly int firstVisible;

    /// <summary>The paths whose eigenbasis has not been measured yet.</summary>
    private readonly List<FinalState> untested;

    public PathComparison(BitLogic logic, List<CliffordPath> first, List<CliffordPath> second)
    {
        this.logic = logic;
        this.first = first;
        this.second = second;

        List<CliffordPath> all = [.. first, .. second];
        features = [.. all.SelectMany(path => path.Result.Features.Keys).Distinct()];
        firstVisible = all.Max(path => path.State.FirstUnusedCoin);
        untested = [.. all.Select(path => path.State).OrderByDescending(state => state.QubitCount)];
    }

    /// <summary>Null if the programs are equal.</summary>
    public Witness? FindWitness()
    {
        while (untested.Count > 0)
        {
            WorkScope.ThrowIfCancelled();
            var owner = untested[0];
            var basis = owner.Eigenbasis();
            if (Compare(Measure(first, basis), Measure(second, basis)) is not { } mismatch)
                continue;

            var outcome = Describe(mismatch, position => owner.Describe(basis[position]));
            return new(outcome, mismatch.First, mismatch.Second, mismatch.Distance);
        }

        return null;
    }

    private Mismatch? Compare(Mixture a, Mixture b)
    {
        if (a.HasSameSpacesAs(b, firstVisible))
            return null;
        return new VectorComparison(logic, a.Merge(logic), b.Merge(logic), firstVisible).FindMismatch();
    }

    private Mixture Measure(List<CliffordPath> paths, List<PauliString> basis) =>
        new(paths.ConvertAll(path => (path.Coins, Measure(path, basis))));

    /// <summary>The features, then the outcomes. A path with other qubits has no outcomes.</summary>
    private Bit[] Measure(CliffordPath path, List<PauliString> basis)
    {
        var vector = new Bit[features.Count + basis.Count];
        for (var i = 0; i < features.Count; i++)
            vector[i] = path.Result.Features.GetValueOrDefault(features[i]);

        var state = path.State;
        if (state.QubitCount == 0)
            untested.Remove(state);
        if (state.QubitCount != basis.Count)
            return vector;

        state.Measure(basis, out var disturbs).CopyTo(vector, features.Count);
        if (!disturbs)
            untested.Remove(state);
        return vector;
    }

    private string Describe(Mismatch mismatch, Func<int, string> nameObservable)
    {
        var clauses = mismatch.Literals.ConvertAll(Clause);
        if (mismatch.Connective == Connective.All || clauses.Count == 1)
            return string.Join(" and ", clauses);
        return $"an odd number of ({string.Join(", ", clauses)}) hold";

        string Clause(Literal literal)
        {
            if (literal.Position < features.Count)
                return features[literal.Position].Describe(literal.Value);

            var eigenvalue = literal.Value ? "-1" : "+1";
            return $"a measurement of {nameObservable(literal.Position - features.Count)} gives {eigenvalue}";
        }
    }
}
