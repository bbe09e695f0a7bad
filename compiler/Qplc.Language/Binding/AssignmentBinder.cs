using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Syntax;

namespace Qplc.Language.Binding;

/// <summary>Binds <c>=</c>. The value is evaluated first, and then the indices on the left.</summary>
internal sealed class AssignmentBinder(BodyContext body, ExpressionBinder expressions)
{
    private readonly TermBuilder terms = body.Terms;
    private readonly PlaceBinder places = new(body, expressions);

    public void Bind(Assignment assignment)
    {
        var target = assignment.Target;
        if (target is NameExpr { Head.Text: not "_" })
        {
            var value = BindValue(assignment, body.Scope.VariableOf(target.Head));
            body.BindVariable(target.Head, value.Type);
        }
        else
        {
            Assign(target, BindValue(assignment, terms.NewTemporary()));
        }
    }

    private TypedVariable BindValue(Assignment assignment, Variable result)
    {
        if (assignment.Type is not { } annotation)
            return expressions.BindInto(result, assignment.Value, WantedBy(assignment.Target));

        var declared = body.BindType(annotation);
        var value = expressions.BindInto(result, assignment.Value, declared);
        if (body.Inference.Unify(declared, value.Type) is { } mismatch)
        {
            var span = assignment.Value.Head.Span;
            body.Reporter.Report(LanguageErrors.AnnotationMismatch(span, mismatch, annotation.Head.Span));
        }

        return value with
        {
            Type = declared,
        };
    }

    /// <summary>The type that a target has had so far, or is declared to have as an output.</summary>
    private QplType? WantedBy(Expr target)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(WantedBy, target);

        var name = target.Head.Text;
        switch (target)
        {
            case TupleExpr tuple:
                var parts = tuple.Parts.Select(part => WantedBy(part) ?? QplType.Unit);
                return QplType.Tuple([.. parts]);
            case IndexExpr item:
                return body.KnownItemType(WantedBy(item.List));
            default:
                if (body.Reporter.Promotions.Includes(target.Head))
                    return QplType.Real;
                if (body.Scope[name] is { HasValue: true } local)
                    return local.Type;
                return body.Procedure?.Outputs.FirstOrDefault(output => output.Name.Text == name)?.Type;
        }
    }

    private void Assign(Expr target, TypedVariable value)
    {
        if (DeepStack.IsLow)
            DeepStack.Run(() => Assign(target, value));
        else if (target is IndexExpr)
            body.Reporter.Try(() => Store(target, value));
        else if (target.DescendantsAndSelf().Any(part => part is IndexExpr))
            AssignParts((TupleExpr)target, value);
        else
            new MatchBinder(body).Destructure(target, value);
    }

    private void Store(Expr target, TypedVariable value)
    {
        var place = places.Bind(target);
        value = body.Convert(value, place.Type, target.Head);
        if (body.Inference.Unify(place.Type, value.Type) is { } mismatch)
            body.Reporter.Report(LanguageErrors.StoredMismatch(target.Head, mismatch));
        body.Inference.RequireClassical(place.Type, type =>
            LanguageErrors.ItemNotClassical(target.Head.Span, type)
        );
        places.Store(place, value.Variable);
    }

    /// <summary>For a tuple that has an item among its parts, which are assigned from left to right.</summary>
    private void AssignParts(TupleExpr tuple, TypedVariable value)
    {
        var parts = body.Unpack(tuple, value, out var unpacking);
        terms.EmitSugar(unpacking, tuple.Head);
        foreach (var (target, part) in tuple.Parts.Zip(parts))
            Assign(target, part);
    }
}
