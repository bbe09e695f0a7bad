using Qplc.Language.Core;
using Qplc.Runtime.Denotation;

namespace Qplc.Runtime.Tracing;

/// <summary>
/// The term <c>First; Rest</c>, where the first part is never a sequence of others. <paramref name="active"/> counts the calls of each
/// <c>f^n</c> around the first part, which stands for the paper's renaming of f^(n+1) to f^n within it.
/// </summary>
internal sealed class PendingTerm(
    Term first,
    ImmutableSortedDictionary<string, long> active,
    PendingTerm? rest
)
{
    public static readonly Sequence Skip = new([]);

    public Term First { get; } = first;

    public ImmutableSortedDictionary<string, long> Active { get; } = active;

    public PendingTerm? Rest { get; } = rest;

    public int Length { get; } = 1 + (rest?.Length ?? 0);

    /// <summary><c>term; rest</c>. Regrouping a sequence is no step.</summary>
    public static PendingTerm Of(Term term, ImmutableSortedDictionary<string, long> active, PendingTerm? rest)
    {
        for (Stack<Term> pending = new([term]); pending.TryPop(out var last); )
        {
            if (last is Sequence { Terms.IsEmpty: false } sequence)
                Array.ForEach([.. sequence.Terms], pending.Push);
            else
                rest = new(last, active, rest);
        }

        return rest!;
    }

    public IEnumerable<PendingTerm> Parts()
    {
        for (var part = this; part is not null; part = part.Rest)
            yield return part;
    }

    public bool IsSameAs(PendingTerm other) =>
        Length == other.Length
        && Parts()
            .Zip(other.Parts())
            .TakeWhile(pair => pair.First != pair.Second)
            .All(pair =>
                pair.First.First == pair.Second.First && pair.First.Active.SequenceEqual(pair.Second.Active)
            );
}

/// <summary>The paper's (M | V | Ω | ρ). Every procedure is in Ω from the start, so Ω never changes and is left out.</summary>
internal sealed record PaperConfiguration(
    PendingTerm Term,
    ImmutableDictionary<Variable, PaperValue> Values,
    Density State
)
{
    public bool HasHalted => Term is { First: Sequence, Rest: null };

    public bool HasAborted => Term is { First: Abort, Rest: null };

    public IEnumerable<KeyValuePair<Variable, PaperValue>> SortedValues =>
        Values.OrderBy(each => each.Key.Name, StringComparer.Ordinal);

    /// <summary>The input wires are the first qubits, in |0⟩.</summary>
    public static PaperConfiguration Start(CoreProgram program) =>
        new(
            PendingTerm.Of(program.Main, Denoter.NoCalls, null),
            Enumerable
                .Range(0, program.InputWireCount)
                .ToImmutableDictionary(TermMeaning.WireName, PaperValue (wire) => new PointerValue(wire)),
            Density.Zeros(program.InputWireCount)
        );

    /// <summary>⟦V⟧ ∘ new_ρ: the state on ⟦Γ⟧ that the values and ρ make together.</summary>
    public Component Meaning()
    {
        var order = SortedValues
            .SelectMany(each => each.Value.Pointers())
            .Index()
            .ToDictionary(pointer => pointer.Item, pointer => pointer.Index);
        return new(
            new([.. SortedValues.Select(each => (each.Key, each.Value.Summand))]),
            State.Renumber(qubit => order[qubit])
        );
    }
}
