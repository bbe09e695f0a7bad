using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Lowering;
using Qplc.Language.Syntax;

namespace Qplc.Language.Binding;

/// <summary>Binds the statements that have blocks inside them and are no loops.</summary>
/// <param name="bindBlock">Binds the items of such a block.</param>
internal sealed class ControlFlowBinder(
    BodyContext body,
    ExpressionBinder expressions,
    Action<ImmutableArray<Item>> bindBlock
)
{
    private readonly TermBuilder terms = body.Terms;
    private readonly MatchBinder matches = new(body);

    /// <summary>
    /// <code>
    /// if b then A else B    ⇒    %0 = copy b; case %0 of left %1 -> discard %1; B
    ///                                                  | right %1 -> discard %1; A
    /// </code>
    /// </summary>
    public void BindIf(IfStatement statement)
    {
        var keyword = statement.Head;
        var condition = expressions.BindCondition(statement.Condition, QplType.Bit);
        var unit = terms.NewTemporary();
        var whenTrue = BindArm(statement.Then);
        var whenFalse = BindArm(statement.Else);
        terms.Emit(new Case(condition, unit, whenFalse.Term, unit, whenTrue.Term), keyword);
        new BranchJoiner(body, keyword).JoinArms([whenTrue, whenFalse]);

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
        new BranchJoiner(body, statement.Head).JoinArms(arms);
    }

    /// <summary>
    /// The inverse must undo what the first block did, so it reads the classical variables as they
    /// were then.
    /// <code>
    /// within { q *= Rz(k) } do { M }    ⇒    %0 = copy k; q *= Rz(k); M; q *= inv Rz(%0)
    /// </code>
    /// </summary>
    public void BindWithin(WithinStatement statement)
    {
        var keyword = statement.Head;
        Term outer = Terms.Skip;
        var firstObstacle = body.Obstacles.Count;
        var region = body.Scope.TrackReads(() => outer = BindPart(statement.Outer));
        RequireReversible(firstObstacle..body.Obstacles.Count, statement);

        var inner = BindPart(statement.Inner);
        var byKind = region.Reads.ToLookup(local => body.Inference.IsKnownClassical(local.Type));
        if (!terms.HasAborted)
        {
            foreach (var qubits in byKind[false])
                body.RequireValue(qubits.Binding, qubits.Type, keyword);
        }

        var classical = byKind[true].Select(local => local.Variable);
        var (save, inverse) = new Inverter(terms.NewTemporary).InvertLater(outer, classical);
        terms.EmitSugar(
            new Bracket(Terms.Join(save, outer), inner, inverse, []) { IsConjugation = true },
            keyword
        );
    }

    private Term BindPart(ImmutableArray<Item> items) => body.BindInline(() => bindBlock(items));

    private void RequireReversible(Range obstacles, WithinStatement statement) =>
        body.CheckAtEnd(() =>
        {
            if (body.Obstacles.Find(obstacles) is { } obstacle)
                body.Reporter.Report(
                    LanguageErrors.NotReversible(obstacle, "this block", statement.Head.Span)
                );
        });
}
