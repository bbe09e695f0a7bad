using Qplc.Language.Core;
using Qplc.Runtime.Denotation;

namespace Qplc.Runtime.Tracing;

/// <summary>
/// The term that is still to run, as a linked list <c>First; Rest</c>. A step replaces only the
/// head of the list, so the configurations along a path share the rest.
/// </summary>
internal sealed class PendingTerm(Term first, ActiveCalls activeCalls, PendingTerm? rest)
{
    /// <summary><c>skip</c> is the empty sequence.</summary>
    public static readonly Sequence Skip = new([]);

    /// <summary>The next term to reduce. If it is a sequence, then it is <c>skip</c>.</summary>
    public Term First { get; } = first;

    /// <summary>The calls that <see cref="First"/> is inside.</summary>
    public ActiveCalls ActiveCalls { get; } = activeCalls;

    public PendingTerm? Rest { get; } = rest;

    public int Length { get; } = 1 + (rest?.Length ?? 0);

    /// <summary>
    /// <c>term; rest</c>, with nested sequences flattened. Regrouping a sequence is not a step.
    /// </summary>
    public static PendingTerm Prepend(Term term, ActiveCalls activeCalls, PendingTerm? rest)
    {
        var list = rest;
        Stack<Term> pending = new([term]);
        while (pending.TryPop(out var last))
        {
            if (last is Sequence { Terms.IsEmpty: false } sequence)
            {
                foreach (var part in sequence.Terms)
                    pending.Push(part);
            }
            else
            {
                list = new PendingTerm(last, activeCalls, list);
            }
        }

        return list!;
    }

    /// <summary>Each link of the list, starting with this one.</summary>
    public IEnumerable<PendingTerm> Parts()
    {
        for (var part = this; part is not null; part = part.Rest)
            yield return part;
    }

    public bool IsSameAs(PendingTerm other)
    {
        if (Length != other.Length)
            return false;

        foreach (var (own, others) in Parts().Zip(other.Parts()))
        {
            // From a shared link on, the lists are the same.
            if (ReferenceEquals(own, others))
                return true;
            if (own.First != others.First || !own.ActiveCalls.Equals(others.ActiveCalls))
                return false;
        }

        return true;
    }
}
