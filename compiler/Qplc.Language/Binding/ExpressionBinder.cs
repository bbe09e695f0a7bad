using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>
/// Type-checks an expression and flattens it, from left to right, to core terms that leave its
/// value in one variable. The type that the place wants, where that is known, serves only to
/// convert a <c>Nat</c> to a <c>Real</c>.
/// <code>
/// l = f(a) :: l    ⇒    %0 = f(a); %1 = (%0, l); %1 = right %1; %1 = fold %1; l = %1
/// </code>
/// </summary>
internal sealed class ExpressionBinder
{
    private readonly BodyContext body;
    private readonly TermBuilder terms;
    private readonly TypeInference inference;
    private readonly ConstructorBinder constructors;
    private readonly DataBinder data;
    private readonly NumberBinder numbers;
    private readonly ListBinder lists;
    private readonly CallBinder calls;

    // Whether the whole expression lends a variable, which may then change between two of its uses.
    private bool? lendsVariables;

    public ExpressionBinder(BodyContext body)
    {
        this.body = body;
        terms = body.Terms;
        inference = body.Inference;
        constructors = new(body);
        data = new(body, this);
        numbers = new(body, this);
        lists = new(body, this);
        calls = new(body, this);
    }

    /// <summary>
    /// Given only for the value of an <c>input</c>. Such a value must be a constant, and each
    /// <c>new qbit</c> in it stands for the next input wire.
    /// </summary>
    public Func<int>? NewInputWire { get; init; }

    /// <summary>Whether classical variables stay live, as in an angle or a <c>while</c>'s condition.</summary>
    public bool OnlyReads { get; init; }

    /// <summary>Leaves the value in a variable. An error is reported, and gives the error type.</summary>
    public TypedVariable BindInto(Variable target, Expr syntax, QplType? wanted = null)
    {
        TypedVariable? value = null;
        BindWhole(syntax, () => value = Bind(syntax, target, wanted));
        return value ?? new(target, ErrorType.Instance);
    }

    /// <summary>Like <see cref="BindInto"/>, into a new temporary and with a check of the type.</summary>
    public Variable BindAs(QplType type, Expr syntax)
    {
        var value = BindInto(terms.NewTemporary(), syntax, type);
        body.Expect(type, value, syntax);
        return value.Variable;
    }

    public Variable BindNat(Expr syntax) => BindAs(QplType.Nat, syntax);

    /// <summary>The value that an <c>if</c> or a <c>repeat</c> consumes. A bare variable stays live.</summary>
    public Variable BindCondition(Expr syntax, QplType expected)
    {
        if (!body.IsVariable(syntax))
            return BindAs(expected, syntax);

        var result = terms.NewTemporary();
        terms.Emit(new Copy(result, body.Scope.Read(syntax.Head, expected)), syntax.Head);
        return result;
    }

    public void BindCallStatement(CallExpr call) => BindWhole(call, () => BindCallForEffect(call));

    /// <summary>Binds the parts of a tuple, each wherever is cheapest.</summary>
    public List<TypedVariable> BindOperands(ImmutableArray<Expr> operands, QplType? wantedTuple)
    {
        List<TypedVariable> values = [];
        var rest = wantedTuple;
        foreach (var operand in operands)
        {
            var wanted = rest;
            if (values.Count < operands.Length - 1)
            {
                var pair = body.KnownAs<ProductType>(rest);
                wanted = pair?.First;
                rest = pair?.Second;
            }

            values.Add(Bind(operand, target: null, wanted));
        }

        return values;
    }

    /// <summary>Binds a part of an expression, and throws its errors.</summary>
    /// <param name="target">If it is null, a variable stays where it is.</param>
    public TypedVariable Bind(Expr syntax, Variable? target = null, QplType? wanted = null)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Bind(syntax, target, wanted));
        if (numbers.IsArithmetic(syntax) || (syntax is IntegerExpr && body.IsReal(wanted)))
            return numbers.BindArithmetic(syntax, target, body.IsReal(wanted));
        if (NewInputWire is not null && !IsAllowedInInput(syntax))
            throw LanguageErrors.NotAllowedInInput(syntax.Head).ToException();

        TypedVariable value;
        if (body.IsVariable(syntax))
        {
            value = BindVariable(syntax.Head, target);
        }
        else
        {
            var result = target ?? terms.NewTemporary();
            value = new(result, BindCompound(syntax, result, wanted));
        }

        return body.Convert(value, wanted, syntax.Head, target);
    }

    /// <summary>Binds a whole expression. An error is reported, and poisons the variables in it.</summary>
    private void BindWhole(Expr syntax, Action bind)
    {
        var outer = lendsVariables;
        lendsVariables ??= syntax.DescendantsAndSelf().Any(part => part is LendExpr);
        var hasFinished = body.Reporter.Try(bind);
        lendsVariables = outer;
        if (!hasFinished)
            body.PoisonVariablesIn(syntax);
    }

    private void BindCallForEffect(CallExpr call)
    {
        var result = terms.NewTemporary();
        if (calls.Bind(call, result) is not { } type)
            return;
        if (inference.Follow(type) is not (UnitType or ErrorType))
            throw LanguageErrors.CallValueUnused(call.Head).ToException();

        terms.Emit(new Discard(result), call.Head);
    }

    private bool IsAllowedInInput(Expr syntax) =>
        syntax switch
        {
            NameExpr => !body.IsVariable(syntax),
            CallExpr => !body.Scope.Procedures.ContainsKey(syntax.Head.Text),
            CopyExpr
            or MeasureExpr
            or UnfoldExpr
            or LendExpr
            or LengthExpr
            or IndexExpr
            or ComprehensionExpr => false,
            _ => true,
        };

    private TypedVariable BindVariable(Token name, Variable? target)
    {
        if (OnlyReads && body.Scope[name.Text] is { } local && inference.IsKnownClassical(local.Type))
        {
            var copy = target ?? terms.NewTemporary();
            terms.EmitSugar(new Copy(copy, body.Scope.Read(name).Variable), name);
            return new(copy, local.Type);
        }

        var value = body.Scope.Move(name);
        body.Obstacles.Note(ObstacleKind.Move, name, value.Type);
        if (lendsVariables == true)
            target ??= terms.NewTemporary();
        return terms.EmitMove(value, target ?? value.Variable, name);
    }

    // Each method from here on binds one kind of expression into its result, and returns its type.

    private QplType BindCompound(Expr syntax, Variable result, QplType? wanted) =>
        syntax switch
        {
            NameExpr => data.BindConstructor(syntax.Head, [], result, wanted),
            CallExpr call => BindCall(call, result, wanted),
            IntegerExpr => BindInteger(syntax.Head, result),
            TupleExpr tuple => BindTuple(tuple, result, wanted),
            ListExpr list => data.BindList(list, result, wanted),
            CopyExpr copy => BindCopy(copy, result),
            NewQubitExpr { Count: { } count } => lists.BindNewQubits(syntax.Head, count, result),
            NewQubitExpr => BindNewQubit(syntax.Head, result),
            MeasureExpr measure => lists.BindMeasure(measure, result),
            InjectExpr inject => BindInject(inject, result, wanted),
            FoldExpr fold => BindFold(fold, result),
            UnfoldExpr unfold => BindUnfold(unfold, result),
            LengthExpr length => lists.BindLength(length, result),
            IndexExpr item => lists.BindItem(item, result),
            ComprehensionExpr list => new ComprehensionBinder(body, this).Bind(list, result, wanted),
            BinaryExpr { Operator.Text: "div" or "%" } division => numbers.BindDivision(division, result),
            BinaryExpr { Operator.Text: "&&" or "||" } logic => new LogicBinder(body, this).BindBinary(
                logic,
                result
            ),
            BinaryExpr comparison => numbers.BindComparison(comparison, result),
            UnaryExpr not => new LogicBinder(body, this).BindNot(not, result),
            LendExpr => throw LanguageErrors.LendOutsideCall(syntax.Head).ToException(),
            _ => throw new UnreachableException(),
        };

    private QplType BindCall(CallExpr call, Variable result, QplType? wanted)
    {
        var name = call.Head;
        var isProcedure = body.Scope.Procedures.ContainsKey(name.Text);
        if (call.Callee.IsBareName && !isProcedure && body.IsCallable(name))
            return data.BindConstructor(name, call.Arguments, result, wanted);
        return calls.Bind(call, result) ?? throw LanguageErrors.CallHasNoValue(name).ToException();
    }

    private MuType BindInteger(Token digits, Variable result)
    {
        terms.Emit(new Numeral(result, TokenChecks.ParseInteger(digits)), digits);
        return QplType.Nat;
    }

    private QplType BindTuple(TupleExpr tuple, Variable result, QplType? wanted)
    {
        var packed = terms.EmitTuple(BindOperands(tuple.Parts, wanted), tuple.Head);
        return terms.EmitMove(packed, result, tuple.Head).Type;
    }

    private QplType BindCopy(CopyExpr copy, Variable result)
    {
        var original = body.Scope.Read(copy.Name);
        inference.RequireClassical(original.Type, type =>
            LanguageErrors.CopyNotClassical(copy.Head.Span, type, original.Binding.Span)
        );
        terms.Emit(new Copy(result, original.Variable), copy.Head);
        return original.Type;
    }

    private QplType BindNewQubit(Token keyword, Variable result)
    {
        body.Obstacles.Note(ObstacleKind.NewQubit, keyword);
        if (NewInputWire is null)
            terms.Emit(new NewQubit(result), keyword);
        else
            terms.Emit(new InputQubit(result, NewInputWire()), keyword);
        return QplType.Qubit;
    }

    private SumType BindInject(InjectExpr inject, Variable result, QplType? wanted)
    {
        var wantedSum = body.KnownAs<SumType>(wanted);
        var operand = Bind(inject.Operand, target: null, inject.IsLeft ? wantedSum?.Left : wantedSum?.Right);
        var injection = constructors.BindInjection(inject);
        operand = body.Convert(operand, injection.Content, inject.Head);
        body.Expect(injection.Content, operand, inject.Operand);
        terms.Emit(new Inject(result, injection.Side, operand.Variable, injection.Sum), inject.Head);
        return injection.Sum;
    }

    private QplType BindFold(FoldExpr fold, Variable result)
    {
        var operand = Bind(fold.Operand);
        var (folded, unfolded) = constructors.BindFold(fold);
        body.Expect(unfolded, operand, fold.Operand);
        terms.Emit(new Fold(result, operand.Variable, folded), fold.Head);
        return folded;
    }

    private QplType BindUnfold(UnfoldExpr unfold, Variable result)
    {
        var operand = Bind(unfold.Operand);
        terms.Emit(new Unfold(result, operand.Variable), unfold.Head);
        return inference.UnfoldingOf(operand.Type, unfold.Head);
    }
}
