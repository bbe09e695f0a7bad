using Qplc.Language.Core;
using Qplc.Language.Lowering;
using Qplc.Language.Syntax;

namespace Qplc.Language.Binding;

/// <summary>
/// Binds a list comprehension. A list grows at its head, so it is built backwards and then reversed.
/// <code>
/// r = [e for i in a..b]    ⇒    %0 = []; for i in a..b do { %0 = e :: %0 }; r = reverse(%0)
/// r = [e for x in l]       ⇒    %0 = []; repeat #l do { x :: l = l; %0 = e :: %0 }; r = reverse(%0)
/// </code>
/// </summary>
internal sealed class ComprehensionBinder(BodyContext body, ExpressionBinder expressions)
{
    private readonly TermBuilder terms = body.Terms;
    private readonly IterationBinder iterations = new(body, expressions);

    public QplType Bind(ComprehensionExpr list, Variable result, QplType? wanted)
    {
        var wantedItem = body.KnownItemType(wanted);
        var reversed = terms.NewTemporary();
        var itemType = QplType.Unit;
        Term loop;
        if (list.Iteration.End is null)
            loop = BindOverList(list.Iteration, PushItem);
        else
            loop = iterations.BindRange(list.Iteration, PushItem);

        var reverse = Terms.Reverse(result, reversed, itemType, terms.NewTemporary);
        terms.EmitSugar(Terms.Join(Terms.Nil(reversed, itemType), loop, reverse), list.Head);
        return QplType.ListOf(itemType);

        void PushItem()
        {
            var item = expressions.BindInto(terms.NewTemporary(), list.Item, wantedItem);
            itemType = item.Type;
            terms.EmitSugar(Terms.Push(reversed, item.Variable, itemType), list.Item.Head);
        }
    }

    private Sequence BindOverList(Iteration iteration, Action bindItem)
    {
        var source = BindSource(iteration.Source);
        TypedVariable item = new(terms.NewTemporary(), body.ItemTypeOf(source.Type, iteration.Source.Head));
        LoopVariables variables = new(body, iteration.Variables);
        var each = iterations.BindBody(iteration.Keyword, () =>
            terms.EmitBlock(variables.BindBody(item, bindItem))
        );
        return Terms.Drain(
            source.Variable,
            item.Variable,
            Terms.Join(variables.Unpack, each.Term),
            terms.NewTemporary
        );
    }

    /// <summary>A variable is consumed only if it may hold qubits.</summary>
    private TypedVariable BindSource(Expr syntax)
    {
        var isClassicalVariable =
            body.IsVariable(syntax)
            && body.Scope[syntax.Head.Text] is { } local
            && body.Inference.IsKnownClassical(local.Type);
        if (isClassicalVariable)
            syntax = new CopyExpr(syntax.Head, syntax.Head);
        return expressions.BindInto(terms.NewTemporary(), syntax);
    }
}
