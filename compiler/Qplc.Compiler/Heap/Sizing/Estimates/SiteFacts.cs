using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Sizing.Estimates;

/// <summary>What holds at each term in all the calls together.</summary>
internal sealed class SiteFacts
{
    private readonly HashSet<Term> reached = new(ReferenceEqualityComparer.Instance);

    private readonly Dictionary<Term, Dictionary<Variable, Estimate>> operands = new(
        ReferenceEqualityComparer.Instance
    );

    public bool IsReached(Term term) => reached.Contains(term);

    /// <summary>The estimate of a variable that a term reads, or null if none was noted.</summary>
    public Estimate? OperandOf(Term term, Variable variable) =>
        operands.GetValueOrDefault(term)?.GetValueOrDefault(variable);

    public void NoteReached(Term term) => reached.Add(term);

    public void NoteOperand(Term term, Variable variable, Estimate value)
    {
        if (!operands.TryGetValue(term, out var known))
        {
            known = [];
            operands[term] = known;
        }

        known[variable] = Estimate.Join(known.GetValueOrDefault(variable), value.Alone())!;
    }
}
