using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Lowering;
using Qplc.Language.Standard;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Language.Binding;

/// <summary>
/// Binds the statements that act on qubits in place: gates, <c>reset</c>, <c>barrier</c> and
/// <c>delay</c>. It throws its errors.
/// </summary>
internal sealed class QuantumBinder
{
    private readonly BodyContext body;
    private readonly ExpressionBinder readOnly;
    private readonly PlaceBinder places;

    public QuantumBinder(BodyContext body, ExpressionBinder expressions)
    {
        this.body = body;
        readOnly = new(body) { OnlyReads = true };
        places = new(body, expressions);
    }

    /// <summary>The angles are evaluated first, once, and may read a list that the operands lie in.</summary>
    public void BindGate(GateStatement statement)
    {
        var name = statement.Gate.Name;
        if (body.Globals.Gates.Find(name.Text) is null && body.Scope.Procedures.ContainsKey(name.Text))
            throw LanguageErrors.ProcedureUsedAsGate(name).ToException();

        var angles = AnglesIn([.. statement.Gate.Arguments, .. statement.Qubits]);
        var gate = body.Reporter.TryGet(() => new GateBinder(body.Globals, angles).Bind(statement));
        var operands = places.BindAll(statement.Qubits);
        if (operands is [var only])
        {
            var each = OnEachQubit(only.Item, only, qubit => Apply([qubit]));
            Emit(operands, statement.Head, each);
            return;
        }

        foreach (var operand in operands)
            ExpectQubit(operand.Type, operand);
        var variables = operands.Select(operand => operand.Item.Variable);
        Emit(operands, statement.Head, Apply([.. variables]));

        Term Apply(ImmutableArray<Variable> qubits)
        {
            if (gate is null)
                return Terms.Skip;
            return new Unitary(qubits, gate) { Span = statement.Head.Span };
        }
    }

    public void BindReset(ResetStatement statement)
    {
        body.Obstacles.Note(ObstacleKind.Reset, statement.Head);
        foreach (var syntax in statement.Places)
        {
            var place = places.Bind(syntax);
            var span = place.Root.Span;
            var each = OnEachQubit(place.Item, place, qubit =>
                Terms.At(span, new Discard(qubit), new NewQubit(qubit) { IsReset = true })
            );
            places.Borrow([place], place.Root, each);
        }
    }

    public void BindBarrier(BarrierStatement statement) =>
        BindFence(statement.Head, statement.Places, operands => new Barrier(operands));

    public void BindDelay(DelayStatement statement)
    {
        var duration = AnglesIn([statement.Duration, .. statement.Places]).Bind(statement.Duration);
        if (duration is ConstantFormula constant && Formulas.AsReal(constant.Value) is null or < 0)
            throw LanguageErrors.NegativeDuration(statement.Duration.Head.Span).ToException();

        var unit = Enum.Parse<TimeUnit>(statement.Unit.Text, ignoreCase: true);
        BindFence(statement.Head, statement.Places, operands => new Delay(operands, duration, unit));
    }

    private void BindFence(
        Token keyword,
        ImmutableArray<Expr> syntax,
        Func<ImmutableArray<Variable>, Term> build
    )
    {
        var operands = places.BindAll(syntax);
        foreach (var operand in operands.Where(operand => body.Inference.IsKnownClassical(operand.Type)))
            ExpectQubit(operand.Type, operand);

        var fence = build([.. operands.Select(operand => operand.Item.Variable)]);
        places.Borrow(operands, keyword, fence with { Span = keyword.Span });
    }

    /// <summary>A gate on plain variables is a term of the paper's, and needs no further pass.</summary>
    private void Emit(List<Place> operands, Token at, Term term)
    {
        if (term is Unitary && operands.TrueForAll(operand => operand.IsVariable))
            body.Terms.Emit(term, at);
        else
            places.Borrow(operands, at, term);
    }

    /// <summary>A term for a qubit, or one for each qubit of a list.</summary>
    private Term OnEachQubit(TypedVariable value, Place place, Func<Variable, Term> build)
    {
        if (places.ForEachItem(value, place.Root, item => OnEachQubit(item, place, build)) is { } loop)
            return loop;

        ExpectQubit(value.Type, place);
        return build(value.Variable);
    }

    private void ExpectQubit(QplType type, Place place)
    {
        if (body.Inference.Unify(QplType.Qubit, type) is not { } mismatch)
            return;

        var local = body.Scope[place.Root.Text]!;
        if (place.IsVariable && ReferenceEquals(type, local.Type))
            body.Reporter.Report(LanguageErrors.VariableMismatch(place.Root, mismatch, local.Binding.Span));
        else
            body.Reporter.Report(LanguageErrors.ItemMismatch(place.Root, mismatch, local.Binding.Span));
    }

    /// <summary>The binder for the angles of a statement that has these expressions.</summary>
    private FormulaBinder AnglesIn(ImmutableArray<Expr> expressions)
    {
        var parts = expressions.SelectMany(expression => expression.DescendantsAndSelf());
        var lendsVariables = parts.Any(part => part is LendExpr);
        return new(body.Globals, operand => BindOperandOfAngle(operand, lendsVariables));
    }

    /// <summary>Null for <c>pi</c> and for the functions, which in an angle no procedure hides.</summary>
    /// <param name="lendsVariables">If so, a variable is copied, since it may change before the gate.</param>
    private VariableFormula? BindOperandOfAngle(Expr syntax, bool lendsVariables)
    {
        var name = syntax.Head;
        if (syntax is NameExpr { Head.Text: "pi" } && body.Scope["pi"] is not { IsLive: true })
            return null;
        if (syntax is CallExpr call && (FormulaBinder.IsFunction(call) || !IsKnownProcedure(name)))
            return null;

        if (body.IsVariable(syntax) && !lendsVariables)
        {
            var isReal = body.IsReal(body.Scope[name.Text]?.Type);
            return new(body.Scope.Read(name, isReal ? QplType.Real : QplType.Nat));
        }

        var value = readOnly.BindInto(body.Terms.NewTemporary(), syntax);
        if (!body.IsReal(value.Type))
            body.Expect(QplType.Nat, value, syntax);
        body.Terms.HasSugar = true;
        return new(value.Variable);
    }

    private bool IsKnownProcedure(Token name) =>
        body.IsCallable(name) || StandardLibrary.HasProcedure(name.Text);
}
