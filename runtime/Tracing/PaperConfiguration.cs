using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Tracing;

/// <summary>
/// The paper's configuration (M | V | Ω | ρ). Every procedure is in the store Ω from the start,
/// so Ω never changes and is left out.
/// </summary>
/// <param name="Term">M, the term that is still to run.</param>
/// <param name="Values">V, the value of each live variable.</param>
/// <param name="State">ρ, whose qubits the values point to.</param>
internal sealed record PaperConfiguration(
    PendingTerm Term,
    ImmutableDictionary<Variable, PaperValue> Values,
    Density State
)
{
    /// <summary>Whether only <c>skip</c> is left.</summary>
    public bool HasHalted => Term is { First: Sequence, Rest: null };

    /// <summary>Whether only <c>abort</c> is left.</summary>
    public bool HasAborted => Term is { First: Abort, Rest: null };

    public IEnumerable<KeyValuePair<Variable, PaperValue>> SortedValues =>
        Values.OrderBy(entry => entry.Key.Name, StringComparer.Ordinal);

    /// <summary>The first configuration. The input wires are the first qubits, in |0⟩.</summary>
    public static PaperConfiguration Start(CoreProgram program)
    {
        program.RequireClosed();
        var wires = ImmutableDictionary.CreateBuilder<Variable, PaperValue>();
        for (var wire = 0; wire < program.InputWireCount; wire++)
            wires[TermMeaning.WireName(wire)] = new PointerValue(wire);

        var term = PendingTerm.Prepend(program.Main, ActiveCalls.None, rest: null);
        return new PaperConfiguration(term, wires.ToImmutable(), Density.Zeros(program.InputWireCount));
    }

    public Summand SummandOf(Variable name) => Values[name].Summand;

    public PaperConfiguration Bind(Variable name, PaperValue value) =>
        this with
        {
            Values = Values.Add(name, value),
        };

    /// <summary>Removes a variable from V. Its qubits stay in ρ, for another variable to take.</summary>
    public PaperConfiguration Unbind(Variable name) => this with { Values = Values.Remove(name) };

    /// <inheritdoc cref="Unbind(Variable)"/>
    public PaperConfiguration Unbind(ImmutableArray<Variable> names) =>
        this with
        {
            Values = Values.RemoveRange(names),
        };

    /// <summary>
    /// The paper's r_v(V): removes a variable whose qubits have left ρ. The later qubits of ρ have
    /// moved down to fill the gaps, so the pointers to them are renumbered.
    /// </summary>
    /// <param name="remainingState">ρ without the variable's qubits.</param>
    public PaperConfiguration RemoveWithQubits(Variable name, Density remainingState)
    {
        List<int> removed = [.. Values[name].Pointers().Order()];
        var values = Values.Remove(name);
        if (removed.Count == 0)
            return new PaperConfiguration(Term, values, remainingState);

        // For a number that is not in the list, the complement of the search's result is how many
        // of the list's numbers are smaller.
        int NewNumber(int qubit) => qubit - ~removed.BinarySearch(qubit);
        var renumbered = values
            .Where(entry => entry.Value.Summand.QubitCount > 0)
            .Select(entry => KeyValuePair.Create(entry.Key, entry.Value.Renumber(NewNumber)));
        return new PaperConfiguration(Term, values.SetItems(renumbered), remainingState);
    }

    /// <summary>
    /// The paper's ⟦V⟧ ∘ new_ρ: the state on ⟦Γ⟧ that the values and ρ make together. Pointers are
    /// gone from it, because its qubits are in the order in which the values mention them.
    /// </summary>
    public Component ToComponent()
    {
        List<(Variable Name, Summand Value)> variables = [];
        Dictionary<int, int> positionOf = [];
        foreach (var (name, value) in SortedValues)
        {
            variables.Add((name, value.Summand));
            foreach (var qubit in value.Pointers())
                positionOf.Add(qubit, positionOf.Count);
        }

        Block block = new([.. variables]);
        return new Component(block, State.Renumber(qubit => positionOf[qubit]));
    }
}
