using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>Binds the expressions that build data: a constructor with its fields, or a list of items.</summary>
internal sealed class DataBinder(BodyContext body, ExpressionBinder expressions)
{
    private readonly TermBuilder terms = body.Terms;
    private readonly TypeInference inference = body.Inference;
    private readonly ConstructorBinder constructors = new(body);

    public QplType BindConstructor(
        Token name,
        ImmutableArray<Expr> arguments,
        Variable result,
        QplType? wanted
    )
    {
        var fields = expressions.BindOperands(arguments, constructors.WantedFields(name, wanted));
        var constructor = constructors.Instantiate(name, fields.Count);
        CheckFields(name, constructor.Fields, arguments, fields);

        // A variable of the program may be used again, so it is not overwritten on the way.
        var content = terms.EmitTuple(fields, name).Variable;
        var wrapped = fields.Count == 1 && body.IsVariable(arguments[0]) ? result : content;
        foreach (var (side, sum) in constructor.Injections)
        {
            terms.Emit(new Inject(wrapped, side, content, sum), name);
            content = wrapped;
        }

        if (constructor.Type is InductiveType)
            terms.Emit(new Fold(result, content, constructor.Type), name);
        else
            terms.Emit(new Move(result, content), name);
        return constructor.Type;
    }

    public QplType BindList(ListExpr list, Variable result, QplType? wanted)
    {
        var wantedItem = body.KnownItemType(wanted);
        List<TypedVariable> items = [];
        foreach (var item in list.Items)
            items.Add(expressions.Bind(item, target: null, wantedItem ?? items.FirstOrDefault()?.Type));

        var value = expressions.Bind(list.Rest, target: null, wanted);
        if (items.Count > 0)
            value = Prepend(list, ConvertIfAnyIsReal(list, items, value), value);
        return terms.EmitMove(value, result, list.Head).Type;
    }

    /// <param name="expectedTuple">It has as many parts as there are fields.</param>
    private void CheckFields(
        Token name,
        QplType expectedTuple,
        ImmutableArray<Expr> syntax,
        List<TypedVariable> fields
    )
    {
        var remaining = expectedTuple;
        for (var i = 0; i < fields.Count; i++)
        {
            var expected = remaining;
            if (i < fields.Count - 1)
                (expected, remaining) = (ProductType)remaining;
            if (inference.Unify(expected, fields[i].Type) is { } mismatch)
                body.Reporter.Report(
                    LanguageErrors.ArgumentMismatch(
                        syntax[i].Head.Span,
                        name.Text,
                        mismatch,
                        annotation: default
                    )
                );
        }
    }

    /// <summary>For <c>[0, 0.5]</c>, and for <c>0 :: angles</c>.</summary>
    private List<TypedVariable> ConvertIfAnyIsReal(
        ListExpr list,
        List<TypedVariable> items,
        TypedVariable tail
    )
    {
        var hasRealTail = body.IsReal(body.KnownItemType(tail.Type));
        if (!hasRealTail && !items.Exists(item => body.IsReal(item.Type)))
            return items;
        return items.ConvertAll(item => body.Convert(item, QplType.Real, list.Head));
    }

    private TypedVariable Prepend(ListExpr list, List<TypedVariable> items, TypedVariable tail)
    {
        var cons = constructors.Instantiate(list.Head.WithText(ConstructorTable.Cons), fieldCount: 2);
        CheckListItems(list, items, itemType: ((ProductType)cons.Fields).First);
        if (inference.Unify(cons.Type, tail.Type) is { } mismatch)
            body.Reporter.Report(LanguageErrors.ListTailMismatch(list.Rest.Head.Span, mismatch));

        var (side, sum) = cons.Injections[0];
        var cell = terms.NewTemporary();
        var rest = tail.Variable;
        for (var i = items.Count - 1; i >= 0; i--)
        {
            var place = list.Items[i].Head;
            terms.Emit(new Pair(cell, items[i].Variable, rest), place);
            terms.Emit(new Inject(cell, side, cell, sum), place);
            terms.Emit(new Fold(cell, cell, cons.Type), place);
            rest = cell;
        }

        return new(cell, cons.Type);
    }

    /// <summary>The first item decides the type, so an error points at the item that differs.</summary>
    private void CheckListItems(ListExpr list, List<TypedVariable> items, QplType itemType)
    {
        var first = list.Items[0].Head.Span;
        foreach (var (syntax, item) in list.Items.Zip(items))
        {
            if (inference.Unify(itemType, item.Type) is { } mismatch)
                body.Reporter.Report(LanguageErrors.ListItemMismatch(syntax.Head.Span, mismatch, first));
        }
    }
}
