using Qplc.Language.Core;
using Qplc.Language.Support;
using Variables = Qplc.Language.Support.PersistentSet<Qplc.Language.Core.Variable>;

namespace Qplc.Language.Lowering;

/// <summary>
/// Inserts the copies and discards that the paper's rules ask for. The binder has checked that each
/// is of a classical value, or lies on a path that aborts. The pass goes backwards with the set of
/// variables that are still needed, and leaves exactly those live. So a variable is dropped as early
/// as it can be, and a tail call stays one.
/// <code>
/// y = f(x); x = g(x); z = 1; output y    ⇒    %0 = copy x; y = f(%0); x = g(x); discard x; ...
/// </code>
/// </summary>
internal sealed class Ownership(Func<Variable> newTemporary)
{
    private readonly DataFlow flows = new();
    private readonly Dictionary<Term, SharedBlock> blocks = new(ReferenceEqualityComparer.Instance);

    // A back end may keep the rest of a list in any form, so not even a path that aborts drops one.
    private readonly HashSet<Variable> listRests = [];

    /// <param name="inputs">The variables that are live before the body.</param>
    /// <param name="outputs">The variables that must be live after it.</param>
    public Term Insert(Term body, IEnumerable<Variable> inputs, IEnumerable<Variable> outputs) =>
        DropUnneeded([.. inputs], Visit(body, [.. outputs]));

    private static bool AbortsAtOnce(Term? term)
    {
        while (term is Sequence block)
            term = block.Terms.FirstOrDefault(step => step is not Discard);
        return term is Abort;
    }

    private Step Visit(Term term, Variables after)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Visit, term, after);

        return term switch
        {
            Abort => new(term, []),
            Sequence block => VisitBlock(block, after),
            Case choice => VisitCase(choice, after),
            DoWhile loop => Visit(
                DoWhileExpansion.Expand(loop, CarriedOut(loop, after), newTemporary),
                after
            ),
            While or Repeat or CountedLoop => VisitLoop(term, after),
            _ => VisitSimple(term, after),
        };
    }

    private Step VisitBlock(Sequence block, Variables after)
    {
        if (blocks.TryGetValue(block, out var shared) && shared.After.SetEquals(after))
            return shared.Step;

        listRests.UnionWith(block.Terms.OfType<TakeItems>().Select(take => take.Rest));
        List<Term> reversed = [];
        var needed = after;
        foreach (var term in ReachableTerms(block).AsEnumerable().Reverse())
        {
            (var rewritten, needed) = Visit(term, needed);
            if (term is not Sequence && rewritten is Sequence several)
                reversed.AddRange(several.Terms.Reverse());
            else
                reversed.Add(rewritten);
        }

        reversed.Reverse();
        Step step = new(block with { Terms = [.. reversed] }, needed);
        blocks[block] = new(after, step);
        return step;
    }

    private ImmutableArray<Term> ReachableTerms(Sequence block)
    {
        for (var i = 0; i < block.Terms.Length - 1; i++)
        {
            if (flows.Of(block.Terms[i]).Aborts)
                return block.Terms[..(i + 1)];
        }

        return block.Terms;
    }

    private Step VisitCase(Case choice, Variables after)
    {
        var left = Visit(choice.Left, after);
        var right = Visit(choice.Right, after);
        var needed = left.Needed.Remove(choice.LeftVariable).Union(right.Needed.Remove(choice.RightVariable));
        choice = choice with
        {
            Left = DropUnneeded(needed.Add(choice.LeftVariable), left),
            Right = DropUnneeded(needed.Add(choice.RightVariable), right),
        };
        return CopyOperands(choice, needed);
    }

    /// <summary>What any iteration reads stays live throughout, and is dropped after the loop.</summary>
    private Step VisitLoop(Term loop, Variables after)
    {
        var body = loop.Blocks()[0];
        var atHead = after.Union(flows.Of(body).Reads);
        var outside = atHead;
        if (loop is While guarded)
        {
            atHead = atHead.Add(guarded.Guard);
            outside = atHead;
        }
        else if (loop is CountedLoop counted)
        {
            atHead = atHead.Add(counted.Counter);
            outside = atHead.Remove(counted.Counter);
        }

        var iteration = DropUnneeded(atHead, Visit(body, atHead));
        var (rewritten, needed) = CopyOperands(loop.WithBlocks(iteration), outside);
        return new(Terms.Join([rewritten, .. Discards(outside, after)]), needed);
    }

    private ImmutableArray<TypedVariable> CarriedOut(DoWhile loop, Variables after)
    {
        var body = flows.Of(loop.Body);
        var needed = loop.Bound.Where(bound => after.Contains(bound.Variable));
        return [.. needed.Where(bound => IsSetAfresh(bound.Variable))];

        bool IsSetAfresh(Variable variable) =>
            body.Kills.Contains(variable) && !body.Reads.Contains(variable);
    }

    private Step VisitSimple(Term term, Variables after)
    {
        switch (term)
        {
            case Discard discard when after.Contains(discard.Source):
                return new(Terms.Skip, after);
            case Move move when move.Source != move.Target && after.Contains(move.Source):
                term = new Copy(move.Target, move.Source) { Span = term.Span };
                break;
            case Copy copy when copy.Source == copy.Target || !after.Contains(copy.Source):
                term = new Move(copy.Target, copy.Source) { Span = term.Span };
                break;
        }

        var uses = term.Uses().ToLookup(use => use.Use, use => use.Variable);
        if (uses[Use.Binds].Intersect(uses[Use.Reads]).Any())
            return Visit(BindThroughTemporary(term), after);

        var surviving = after.Except(uses[Use.Binds]).Union(uses[Use.Reads]);
        var (rewritten, needed) = CopyOperands(term, surviving);
        var discards = Discards([.. uses[Use.Reads], .. uses[Use.Binds]], after);
        return new(Terms.Join([rewritten, .. discards]), needed);
    }

    /// <summary>For <c>l = #l</c>, whose old value is still live when the new one is bound.</summary>
    private Sequence BindThroughTemporary(Term term)
    {
        var target = term.Uses().Single(use => use.Use == Use.Binds).Variable;
        var temporary = newTemporary();
        var redirected = term.MapVariables((variable, use) => use == Use.Binds ? temporary : variable);
        return new([redirected, new Move(target, temporary) { Span = term.Span }]);
    }

    /// <summary>Gives a term a copy of each operand that it consumes, but that is needed again.</summary>
    /// <param name="surviving">The variables whose present values must outlive the term.</param>
    private Step CopyOperands(Term term, Variables surviving)
    {
        List<Term> copies = [];
        var needed = surviving;
        var rewritten = term.MapVariables(CopyIfNeeded);
        return new(Terms.Join([.. copies, rewritten]), needed);

        Variable CopyIfNeeded(Variable variable, Use use)
        {
            if (use != Use.Consumes)
                return variable;
            if (!needed.Contains(variable))
            {
                needed = needed.Add(variable);
                return variable;
            }

            var copy = newTemporary();
            copies.Add(new Copy(copy, variable) { Span = term.Span });
            return copy;
        }
    }

    /// <summary>Starts a block by dropping the live variables that it does not need.</summary>
    private Term DropUnneeded(Variables live, Step block)
    {
        if (AbortsAtOnce(block.Term))
            return block.Term;

        var discards = Discards(live, block.Needed);
        if (discards.Count == 0)
            return block.Term;
        return new Sequence([.. discards, block.Term]);
    }

    /// <summary>They are sorted, so that the output does not depend on the order of a hash table.</summary>
    private List<Term> Discards(Variables live, Variables needed)
    {
        var dead = live.Except(needed).Where(variable => !listRests.Contains(variable));
        var sorted = dead.OrderBy(variable => variable.Name, StringComparer.Ordinal);
        return [.. sorted.Select(variable => new Discard(variable))];
    }

    /// <summary>A rewritten term, with the variables that must be live before it.</summary>
    private readonly record struct Step(Term Term, Variables Needed);

    private readonly record struct SharedBlock(Variables After, Step Step);
}
