using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Lowering;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>Binds <c>#l</c>, <c>l[i]</c>, <c>new qbit[n]</c>, and <c>measure</c> of a qubit or a list.</summary>
internal sealed class ListBinder(BodyContext body, ExpressionBinder expressions)
{
    private const int MaxInputQubits = 100_000;

    private readonly TermBuilder terms = body.Terms;
    private readonly PlaceBinder places = new(body, expressions);

    public QplType BindLength(LengthExpr length, Variable result)
    {
        var operand = length.Operand;
        if (operand is NameExpr && body.Scope[operand.Head.Text] is { LengthWhileLent: { } known } lent)
        {
            body.Scope.IndexMention(operand.Head, lent);
            terms.EmitSugar(new Copy(result, known), length.Head);
            return QplType.Nat;
        }

        var list = BindPlaceOrValue(operand);
        body.ItemTypeOf(list.Type, operand.Head);
        if (!list.Access.IsRestored)
        {
            terms.EmitSugar(new ListLength(result, places.Load(list.Access, length.Head)), length.Head);
            return QplType.Nat;
        }

        var count = terms.NewTemporary();
        places.Borrow([list], length.Head, new ListLength(count, list.Item.Variable));
        terms.EmitSugar(new Move(result, count), length.Head);
        return QplType.Nat;
    }

    public QplType BindItem(IndexExpr item, Variable result)
    {
        if (places.IsPlace(item))
        {
            var place = places.Bind(item);
            RequireClassical(place.Type, item);
            terms.EmitSugar(new Move(result, places.Load(place.Access, item.Head)), item.Head);
            return place.Type;
        }

        var list = expressions.Bind(item.List);
        var index = expressions.BindNat(item.Index);
        var type = body.ItemTypeOf(list.Type, item.Head);
        RequireClassical(type, item);
        terms.EmitSugar(new CopyItem(result, list.Variable, index), item.Head);
        return type;
    }

    public QplType BindNewQubits(Token keyword, Expr count, Variable result)
    {
        body.Obstacles.Note(ObstacleKind.NewQubit, keyword);
        if (expressions.NewInputWire is null)
            terms.EmitSugar(new NewQubits(result, expressions.BindNat(count)), keyword);
        else
            BindInputQubits(keyword, count, result);
        return QplType.ListOf(QplType.Qubit);
    }

    public QplType BindMeasure(MeasureExpr measure, Variable result)
    {
        var operand = expressions.Bind(measure.Operand);
        body.Obstacles.Note(ObstacleKind.Measurement, measure.Head);
        return EmitMeasure(measure, operand, result);
    }

    /// <summary>A list to look at: a place, or else a classical value, which is dropped afterwards.</summary>
    public Place BindPlaceOrValue(Expr syntax)
    {
        if (places.IsPlace(syntax))
            return places.Bind(syntax);

        var (value, type) = expressions.BindInto(terms.NewTemporary(), syntax);
        body.Inference.RequireClassical(type, found =>
            LanguageErrors.TemporaryListNotClassical(syntax.Head.Span, found)
        );
        if (!body.Inference.MayBeClassical(type))
            type = ErrorType.Instance;
        return new(syntax.Head, new(value, [], value, IsRestored: false), type);
    }

    private void RequireClassical(QplType type, IndexExpr item) =>
        body.Inference.RequireClassical(type, found =>
            LanguageErrors.ItemNotClassical(item.Head.Span, found)
        );

    /// <summary>Each qubit of an input is a wire of its own, so the count must be a literal.</summary>
    private void BindInputQubits(Token keyword, Expr count, Variable result)
    {
        if (count is not IntegerExpr)
            throw LanguageErrors.InputCountNotLiteral(count.Head.Span).ToException();

        var length = TokenChecks.ParseInteger(count.Head);
        if (length > MaxInputQubits)
            throw LanguageErrors.TooManyInputQubits(count.Head.Span, MaxInputQubits).ToException();

        var qubits = Enumerable.Repeat<Expr>(new NewQubitExpr(keyword), (int)length);
        ListExpr list = new(keyword, [.. qubits], Tail: null);
        body.Expect(QplType.ListOf(QplType.Qubit), expressions.Bind(list, result), list);
    }

    /// <summary><c>measure l</c> is <c>[measure q for q in l]</c>.</summary>
    private QplType EmitMeasure(MeasureExpr measure, TypedVariable operand, Variable result)
    {
        if (body.Inference.Resolve(operand.Type).ListItem is not { } itemType)
        {
            body.Expect(QplType.Qubit, operand, measure.Operand);
            terms.Emit(new Measure(result, operand.Variable), measure.Head);
            return QplType.Bit;
        }

        var list = terms.EmitMove(operand, terms.NewTemporary(), measure.Head).Variable;
        TypedVariable item = new(terms.NewTemporary(), itemType);
        var outcome = terms.NewTemporary();
        QplType outcomeType = QplType.Bit;
        var measureItem = body.BindInline(() => outcomeType = EmitMeasure(measure, item, outcome));

        var reversed = terms.NewTemporary();
        var iteration = Terms.Join(measureItem, Terms.Push(reversed, outcome, outcomeType));
        var whole = Terms.Join(
            Terms.Nil(reversed, outcomeType),
            Terms.Drain(list, item.Variable, iteration, terms.NewTemporary),
            Terms.Reverse(result, reversed, outcomeType, terms.NewTemporary)
        );
        terms.EmitSugar(whole, measure.Head);
        return QplType.ListOf(outcomeType);
    }
}
