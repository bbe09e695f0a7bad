using Qplc.Language.Core;
using Qplc.Language.Lowering;
using Qplc.Language.Syntax;

namespace Qplc.Language.Binding;

/// <summary>Binds the loop statements.</summary>
/// <param name="bindBlock">Binds the items of a loop's body.</param>
internal sealed class LoopBinder(
    BodyContext body,
    ExpressionBinder expressions,
    Action<ImmutableArray<Item>> bindBlock
)
{
    private readonly TermBuilder terms = body.Terms;
    private readonly IterationBinder iterations = new(body, expressions);
    private readonly ExpressionBinder conditions = new(body) { OnlyReads = true };

    /// <summary>
    /// <code>
    /// while e do { M }    ⇒    %0 = e; while %0 do { M; %0 = e }
    /// </code>
    /// </summary>
    public void BindWhile(WhileStatement loop)
    {
        var isVariable = body.IsVariable(loop.Guard);
        var guard = isVariable
            ? body.Scope.Read(loop.Guard.Head, QplType.Bit)
            : conditions.BindAs(QplType.Bit, loop.Guard);
        var (iteration, reads) = iterations.BindBody(loop.Head, () =>
        {
            // This makes the loop check that the variable is a bit again after each iteration.
            if (isVariable)
                body.Scope.Read(loop.Guard.Head);

            bindBlock(loop.Body);
            if (!isVariable)
                BindGuard(guard, loop.Guard);
        });

        var index = TokenChecks.ParseIndex(loop.Index, body.Reporter);
        TypedLoop typed = new(new While(guard, iteration, index) { Span = loop.Head.Span }, reads);
        if (isVariable)
            terms.Emit(typed, loop.Head);
        else
            terms.EmitSugar(typed, loop.Head);
    }

    public void BindDoWhile(DoWhileStatement loop)
    {
        var guard = terms.NewTemporary();
        Branch? iteration = null;
        var region = body.Scope.TrackReads(() => iteration = body.BindBranch(BindIteration));
        var bound = new BranchJoiner(body, loop.Head).JoinDoWhile(iteration!, region);
        if (iteration!.HasAborted)
        {
            terms.EmitSugar(iteration.Term, loop.Head);
            return;
        }

        DoWhile term = new(iteration.Term, guard, bound) { Span = loop.Head.Span };
        terms.EmitSugar(new TypedLoop(term, region.Variables), loop.Head);

        void BindIteration()
        {
            bindBlock(loop.Body);
            BindGuard(guard, loop.Guard);
        }
    }

    public void BindRepeat(RepeatStatement loop)
    {
        var count = expressions.BindCondition(loop.Count, QplType.Nat);
        var (iteration, reads) = iterations.BindBody(loop.Head, () => bindBlock(loop.Body));
        Repeat repeat = new(count, iteration) { Span = loop.Head.Span };
        terms.Emit(new TypedLoop(repeat, reads), loop.Head);
    }

    public void BindFor(ForStatement loop)
    {
        if (loop.Iteration.End is null)
            new ForEachBinder(body, expressions, loop.Iteration).Bind(() => bindBlock(loop.Body));
        else
            terms.EmitSugar(iterations.BindRange(loop.Iteration, () => bindBlock(loop.Body)), loop.Head);
    }

    private void BindGuard(Variable guard, Expr syntax)
    {
        if (!terms.HasAborted)
            body.Expect(QplType.Bit, conditions.BindInto(guard, syntax), syntax);
    }
}
