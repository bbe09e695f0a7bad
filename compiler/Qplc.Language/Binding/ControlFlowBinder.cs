using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Binds the statements that have blocks inside them: branches and loops.</summary>
/// <param name="bindBlock">Binds the items of such a block.</param>
internal sealed class ControlFlowBinder(BodyContext body, Action<ImmutableArray<Item>> bindBlock)
{
    private readonly TermBuilder terms = body.Terms;
    private readonly ExpressionBinder expressions = new(body);
    private readonly MatchBinder matches = new(body);
    private readonly BranchJoiner joiner = new(body);

    /// <summary>
    /// <code>
    /// if b then A else B    ⇒    %0 = copy b; case %0 of left %1 -> discard %1; B
    ///                                                  | right %1 -> discard %1; A
    /// </code>
    /// </summary>
    public void BindIf(IfStatement statement)
    {
        var keyword = statement.Head;
        var condition = BindCondition(statement.Condition, QplType.Bit);
        var unit = terms.NewTemporary();
        var whenTrue = BindArm(statement.Then);
        var whenFalse = BindArm(statement.Else);
        terms.Emit(new Case(condition, unit, whenFalse.Term, unit, whenTrue.Term), keyword);
        joiner.JoinArms([whenTrue, whenFalse], keyword);

        Branch BindArm(ImmutableArray<Item> items) =>
            body.BindBranch(() =>
            {
                terms.Emit(new Discard(unit), keyword);
                bindBlock(items);
            });
    }

    public void BindCase(CaseStatement statement)
    {
        var value = expressions.BindInto(terms.NewTemporary(), statement.Value);
        var arms = matches.BindArms(statement, value, bindBlock);
        joiner.JoinArms(arms, statement.Head);
    }

    public void BindWhile(WhileStatement loop)
    {
        body.Scope.Read(loop.Guard, QplType.Bit);
        var iteration = BindLoopBody(loop.Body, loop.Head);
        var index = TokenChecks.ParseIndex(loop.Index, body.Reporter);
        terms.Emit(new While(new Variable(loop.Guard.Text), iteration, index), loop.Head);
    }

    public void BindRepeat(RepeatStatement loop)
    {
        var count = BindCondition(loop.Count, QplType.Nat);
        var iteration = BindLoopBody(loop.Body, loop.Head);
        terms.Emit(new Repeat(count, iteration), loop.Head);
    }

    private Term BindLoopBody(ImmutableArray<Item> items, Token keyword)
    {
        var iteration = body.BindBranch(() => bindBlock(items));
        joiner.JoinLoop(iteration, keyword);
        return iteration.Term;
    }

    /// <summary>
    /// The value that an <c>if</c> or a <c>repeat</c> consumes. A bare variable is copied, so that
    /// it stays live.
    /// </summary>
    private Variable BindCondition(Expr syntax, QplType expected)
    {
        var head = syntax.Head;
        var result = terms.NewTemporary();
        if (body.IsVariable(syntax))
        {
            body.Scope.Read(head, expected);
            terms.Emit(new Copy(result, new Variable(head.Text)), head);
            return result;
        }

        var value = expressions.BindInto(result, syntax);
        if (body.Inference.Unify(expected, value.Type) is { } mismatch)
            body.Reporter.Report(LanguageErrors.ValueMismatch(head.Span, mismatch));
        return result;
    }
}
