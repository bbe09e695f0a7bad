using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Clifford;

/// <summary>
/// The qubits that one path leaves. To its users they are numbered from 0: first the result's, from
/// left to right, and then the references.
/// </summary>
/// <param name="labels">The label of each in the tableau.</param>
internal sealed class FinalState(
    SymbolicTableau tableau,
    List<int> labels,
    int referenceCount,
    int coinCount,
    int randomOutcomes
)
{
    public int QubitCount => labels.Count;

    /// <summary>How many measurements and resets were random. Each can double a list of outcomes.</summary>
    public int RandomOutcomes => randomOutcomes;

    /// <summary>No coin from this one up is used by the path, or by <see cref="Measure"/>.</summary>
    public int FirstUnusedCoin => coinCount + QubitCount;

    /// <summary>Commuting observables, of which every run leaves a joint eigenstate.</summary>
    public List<PauliString> Eigenbasis()
    {
        var numbers = labels.Index().ToDictionary(each => each.Item, each => each.Index);
        return [.. tableau.Generators.Select(generator => generator.Relabel(label => numbers[label]))];
    }

    /// <summary>Whether each of some commuting observables gives -1. It does not change the state.</summary>
    /// <param name="disturbs">Whether any outcome was random.</param>
    public List<Bit> Measure(List<PauliString> basis, out bool disturbs)
    {
        var state = tableau;
        List<Bit> outcomes = [];
        foreach (var numbered in basis)
        {
            var observable = numbered.Relabel(number => labels[number]);
            if (state.IsRandom(observable))
            {
                if (state == tableau)
                    state = new(tableau);
                state.Collapse(observable, Bit.Coin(coinCount + outcomes.Count));
            }

            outcomes.Add(state.Read(observable));
        }

        disturbs = state != tableau;
        return outcomes;
    }

    /// <summary>As in <c>X(q0) Z(ref1)</c>.</summary>
    public string Describe(PauliString observable)
    {
        var factors = observable.Factors.OrderBy(factor => factor.Qubit);
        return string.Join(' ', factors.Select(factor => $"{factor.Letter}({NameOf(factor.Qubit)})"));
    }

    private string NameOf(int qubit)
    {
        var resultCount = QubitCount - referenceCount;
        if (qubit < resultCount)
            return $"q{qubit}";
        return $"ref{qubit - resultCount}";
    }
}
