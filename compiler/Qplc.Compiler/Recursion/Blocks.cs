using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion;

/// <summary>An arm that no run takes. Only the rewritings in this folder make it.</summary>
internal sealed record Impossible : Term;

/// <summary>Takes core terms apart and builds them. What is built is untyped, as specialisation reads only the types of folds.</summary>
internal static class Blocks
{
    public static Sequence Of(params IEnumerable<Term> terms) => new([.. terms]);

    /// <summary>The terms of a block in order, with no sequence among them.</summary>
    public static List<Term> Flatten(Term block)
    {
        List<Term> terms = [];
        for (Stack<Term> pending = new([block]); pending.TryPop(out var term); )
        {
            if (term is not Sequence sequence)
                terms.Add(term);
            else
                sequence.Terms.Reverse().ToList().ForEach(pending.Push);
        }

        return terms;
    }

    /// <summary>Every term in a block, and whether a loop encloses it. A block that several arms share is visited once.</summary>
    public static IEnumerable<(Term Term, bool IsInLoop)> Within(Term block)
    {
        HashSet<Term> seen = new(ReferenceEqualityComparer.Instance);
        for (
            Stack<(Term Term, bool IsInLoop)> pending = new([(block, false)]);
            pending.TryPop(out var next);

        )
        {
            yield return next;
            ImmutableArray<Term> inner = next.Term switch
            {
                Sequence sequence when seen.Add(sequence) => sequence.Terms,
                Case choice => [choice.Left, choice.Right],
                While loop => [loop.Body],
                Repeat repeat => [repeat.Body],
                _ => [],
            };
            foreach (var term in inner)
                pending.Push((term, next.IsInLoop || next.Term is While or Repeat));
        }
    }

    public static IEnumerable<string> Callees(Term block) =>
        Within(block).Select(each => each.Term).OfType<Call>().Select(call => call.Procedure);

    /// <summary>What a term consumes and then binds by itself, leaving aside the blocks inside it.</summary>
    public static (Variable[] Consumed, Variable[] Bound) Uses(Term term) =>
        term switch
        {
            NewUnit unit => ([], [unit.Target]),
            NewQubit qubit => ([], [qubit.Target]),
            Numeral numeral => ([], [numeral.Target]),
            Copy copy => ([], [copy.Target]),
            Discard discard => ([discard.Source], []),
            Repeat repeat => ([repeat.Count], []),
            Case choice => ([choice.Source], [choice.LeftVariable, choice.RightVariable]),
            Measure measure => ([measure.Source], [measure.Target]),
            Inject inject => ([inject.Source], [inject.Target]),
            Pair pair => ([pair.First, pair.Second], [pair.Target]),
            Unpair unpair => ([unpair.Source], [unpair.First, unpair.Second]),
            Fold fold => ([fold.Source], [fold.Target]),
            Unfold unfold => ([unfold.Source], [unfold.Target]),
            Call call => ([call.Source], [call.Target]),
            Move move => ([move.Source], [move.Target]),
            _ => ([], []),
        };

    /// <summary>The variables that are live after a term, or null when no run gets there.</summary>
    public static Live? After(Term term, Live? live) =>
        DeepStack.IsLow
            ? DeepStack.Continue(After, term, live)
            : term switch
            {
                Abort or Impossible => null,
                Sequence sequence => sequence.Terms.Aggregate(live, (before, next) => After(next, before)),
                Case choice => After(choice.Left, InArm(choice, Side.Left, live))
                    ?? After(choice.Right, InArm(choice, Side.Right, live)),
                _ => live?.Except(Uses(term).Consumed).Union(Uses(term).Bound),
            };

    public static Live? InArm(Case choice, Side side, Live? live) =>
        live?.Remove(choice.Source).Add(side == Side.Left ? choice.LeftVariable : choice.RightVariable);

    public static Inject Wrap(Variable target, Side side, Variable source) =>
        new(target, side, source, QplType.Bit);

    /// <summary>Takes the content of a sum whose side is known.</summary>
    public static Case Unwrap(Variable target, Side side, Variable source) =>
        side == Side.Left
            ? new(source, target, Of(), target, new Impossible())
            : new(source, target, new Impossible(), target, Of());

    /// <summary>Terms that put variables into one record, and terms that take them out again.</summary>
    public static (Term Pack, Term Unpack) Record(Variable record, IEnumerable<Variable> variables)
    {
        var fields = variables.OrderBy(variable => variable.Name, StringComparer.Ordinal).ToList();
        return (
            Of([
                new NewUnit(record),
                .. Enumerable.Reverse(fields).Select(field => new Pair(record, field, record)),
            ]),
            Of([.. fields.Select(field => new Unpair(field, record, record)), new Discard(record)])
        );
    }
}
