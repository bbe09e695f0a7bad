using Qplc.Language.Core;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Compiler.CoreTerms;

/// <summary>A term inside another, and whether a loop lies between the two.</summary>
internal readonly record struct Occurrence(Term Term, bool IsInLoop);

/// <summary>
/// The ways to look into a core term. None recurses, so a term may be of any depth.
/// </summary>
internal static class TermWalks
{
    /// <summary>The steps of a block in order, with nested sequences opened.</summary>
    public static List<Term> Flatten(this Term block)
    {
        List<Term> steps = [];
        TermStack pending = new(block);
        while (pending.TryPop(out var term))
        {
            if (term is Sequence sequence)
                pending.PushSteps(sequence);
            else
                steps.Add(term);
        }

        return steps;
    }

    /// <summary>
    /// A term and all inside it. A sequence that several arms share is entered once.
    /// </summary>
    public static IEnumerable<Occurrence> DescendantsAndSelf(this Term root)
    {
        HashSet<Term> entered = new(ReferenceEqualityComparer.Instance);
        Stack<Occurrence> pending = new([new Occurrence(root, IsInLoop: false)]);
        while (pending.TryPop(out var next))
        {
            yield return next;
            if (next.Term is Sequence && !entered.Add(next.Term))
                continue;

            var isInLoop = next.IsInLoop || next.Term is While or Repeat or CountedLoop;
            foreach (var child in ChildrenOf(next.Term))
                pending.Push(new Occurrence(child, isInLoop));
        }
    }

    /// <summary>The key of the procedure that each call in a block goes to.</summary>
    public static IEnumerable<string> Callees(this Term block)
    {
        foreach (var occurrence in block.DescendantsAndSelf())
        {
            if (occurrence.Term is Call call)
                yield return call.Procedure;
        }
    }

    private static ImmutableArray<Term> ChildrenOf(Term term) =>
        term switch
        {
            Sequence sequence => sequence.Terms,
            Case choice => [choice.Left, choice.Right],
            While loop => [loop.Body],
            Repeat repeat => [repeat.Body],
            CountedLoop loop => [loop.Body],
            Primitive or RealValue or InputReal or Barrier or Delay => [],
            NewQubits or ListLength or CopyItem or TakeItems or PutItems => [],
            NewUnit or NewQubit or InputQubit or Numeral or Copy or Move or Discard => [],
            Inject or Pair or Unpair or Fold or Unfold => [],
            Unitary or Measure or Call or Abort or Impossible => [],
            _ => throw new UnreachableException($"Unknown term {term.GetType().Name}."),
        };
}
