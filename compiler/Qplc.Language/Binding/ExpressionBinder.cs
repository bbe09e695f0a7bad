using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>
/// Type-checks an expression and flattens it, from left to right, to core terms that leave its
/// value in one variable.
/// <code>
/// l = f(a) :: l    ⇒    %0 = f(a); %1 = (%0, l); %1 = right %1; %1 = fold %1; l = %1
/// </code>
/// </summary>
/// <param name="newInputWire">
/// Given only for the value of an <c>input</c>. Such a value must be a constant, and each
/// <c>new qbit</c> in it stands for the next input wire.
/// </param>
internal sealed class ExpressionBinder(BodyContext body, Func<int>? newInputWire = null)
{
    private readonly TermBuilder terms = body.Terms;
    private readonly TypeInference inference = body.Inference;
    private readonly ConstructorBinder constructors = new(body);
    private readonly CallBinder calls = new(body);

    /// <summary>Leaves the value in a variable. An error is reported, and gives the error type.</summary>
    public TypedVariable BindInto(Variable target, Expr syntax)
    {
        if (body.Reporter.TryGet(() => Bind(syntax, target)) is { } value)
            return value;

        body.PoisonVariablesIn(syntax);
        return new(target, ErrorType.Instance);
    }

    /// <summary>Leaves the value wherever is cheapest: a variable stays where it is.</summary>
    private TypedVariable BindOperand(Expr syntax) => Bind(syntax, target: null);

    private List<TypedVariable> BindOperands(ImmutableArray<Expr> operands) =>
        [.. operands.Select(BindOperand)];

    private TypedVariable Bind(Expr syntax, Variable? target)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Bind, syntax, target);
        if (newInputWire is not null && !IsAllowedInInput(syntax))
            throw LanguageErrors.NotAllowedInInput(syntax.Head).ToException();
        if (body.IsVariable(syntax))
            return BindVariable(syntax.Head, target);

        var result = target ?? terms.NewTemporary();
        var type = syntax switch
        {
            NameExpr => BindConstructor(syntax.Head, [], result),
            CallExpr call => BindCall(call, result),
            IntegerExpr => BindInteger(syntax.Head, result),
            TupleExpr tuple => BindTuple(tuple, result),
            ListExpr list => BindList(list, result),
            CopyExpr copy => BindCopy(copy, result),
            NewQubitExpr => BindNewQubit(syntax.Head, result),
            MeasureExpr measure => BindMeasure(measure, result),
            InjectExpr inject => BindInject(inject, result),
            FoldExpr fold => BindFold(fold, result),
            UnfoldExpr unfold => BindUnfold(unfold, result),
            _ => throw new UnreachableException(),
        };
        return new(result, type);
    }

    private bool IsAllowedInInput(Expr syntax) =>
        syntax switch
        {
            NameExpr => !body.IsVariable(syntax),
            CallExpr => !body.Scope.Procedures.ContainsKey(syntax.Head.Text),
            IntegerExpr or TupleExpr or ListExpr or NewQubitExpr or InjectExpr or FoldExpr => true,
            CopyExpr or MeasureExpr or UnfoldExpr => false,
            _ => throw new UnreachableException(),
        };

    private TypedVariable BindVariable(Token name, Variable? target)
    {
        TypedVariable value = new(new Variable(name.Text), body.Scope.Move(name));
        return terms.EmitMove(value, target ?? value.Variable, name);
    }

    // Each method from here on binds one kind of expression into its result, and returns its type.

    private QplType BindCall(CallExpr call, Variable result)
    {
        var name = call.Head;
        if (body.Scope.Procedures.TryGetValue(name.Text, out var signature))
            return calls.Bind(call, signature, result, BindOperands);
        if (body.Globals.Constructors.Find(name.Text) is not null)
            return BindConstructor(name, call.Arguments, result);
        throw calls.UnknownProcedure(name);
    }

    private QplType BindConstructor(Token name, ImmutableArray<Expr> arguments, Variable result)
    {
        var fields = BindOperands(arguments);
        var constructor = constructors.Instantiate(name, fields.Count);
        calls.CheckArguments(name, constructor.Fields, arguments, fields);

        var content = terms.EmitTuple(fields, name).Variable;
        foreach (var (side, sum) in constructor.Injections)
            terms.Emit(new Inject(content, side, content, sum), name);

        if (constructor.Type is InductiveType)
            terms.Emit(new Fold(result, content, constructor.Type), name);
        else
            terms.Emit(new Move(result, content), name);
        return constructor.Type;
    }

    private MuType BindInteger(Token digits, Variable result)
    {
        terms.Emit(new Numeral(result, TokenChecks.ParseInteger(digits)), digits);
        return QplType.Nat;
    }

    private QplType BindTuple(TupleExpr tuple, Variable result)
    {
        var packed = terms.EmitTuple(BindOperands(tuple.Parts), tuple.Head);
        return terms.EmitMove(packed, result, tuple.Head).Type;
    }

    private QplType BindList(ListExpr list, Variable result)
    {
        var items = BindOperands(list.Items);
        var value = BindOperand(list.Rest);
        if (items.Count > 0)
            value = Prepend(list, items, value);
        return terms.EmitMove(value, result, list.Head).Type;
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

    private QplType BindCopy(CopyExpr copy, Variable result)
    {
        var original = body.Scope.Read(copy.Name);
        inference.RequireClassical(original.Type, type =>
            LanguageErrors.CopyNotClassical(copy.Head.Span, type, original.Binding.Span)
        );
        terms.Emit(new Copy(result, new Variable(copy.Name.Text)), copy.Head);
        return original.Type;
    }

    private QplType BindNewQubit(Token keyword, Variable result)
    {
        if (newInputWire is null)
            terms.Emit(new NewQubit(result), keyword);
        else
            terms.Emit(new InputQubit(result, newInputWire()), keyword);
        return QplType.Qubit;
    }

    private SumType BindMeasure(MeasureExpr measure, Variable result)
    {
        var operand = BindOperand(measure.Operand);
        CheckOperand(measure, QplType.Qubit, operand);
        terms.Emit(new Measure(result, operand.Variable), measure.Head);
        return QplType.Bit;
    }

    private SumType BindInject(InjectExpr inject, Variable result)
    {
        var operand = BindOperand(inject.Operand);
        var injection = constructors.BindInjection(inject);
        CheckOperand(inject, injection.Content, operand);
        terms.Emit(new Inject(result, injection.Side, operand.Variable, injection.Sum), inject.Head);
        return injection.Sum;
    }

    private QplType BindFold(FoldExpr fold, Variable result)
    {
        var operand = BindOperand(fold.Operand);
        var (folded, unfolded) = constructors.BindFold(fold);
        CheckOperand(fold, unfolded, operand);
        terms.Emit(new Fold(result, operand.Variable, folded), fold.Head);
        return folded;
    }

    private QplType BindUnfold(UnfoldExpr unfold, Variable result)
    {
        var operand = BindOperand(unfold.Operand);
        terms.Emit(new Unfold(result, operand.Variable), unfold.Head);
        return inference.UnfoldingOf(operand.Type, unfold.Head);
    }

    private void CheckOperand(PrefixExpr prefix, QplType expected, TypedVariable operand)
    {
        if (inference.Unify(expected, operand.Type) is { } mismatch)
            body.Reporter.Report(LanguageErrors.ValueMismatch(prefix.Operand.Head.Span, mismatch));
    }
}
