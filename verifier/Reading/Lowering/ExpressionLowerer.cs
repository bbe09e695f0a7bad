using System.Diagnostics;
using System.Numerics;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// Types and lowers expressions. A lowered expression has no side effects, so the calls and
/// measurements inside one are emitted before it, and leave their results in temporaries.
/// </summary>
internal sealed class ExpressionLowerer(RoutineContext context)
{
    private FileContext File => context.File;

    private RoutineBuilder Builder => context.Builder;

    /// <summary>Reads a place as a value, which rules out arrays and qubits.</summary>
    public static Load LoadScalar(Place place, SourceSpan span)
    {
        if (place.Type.IsArray || place.Type.IsQuantum)
            throw QasmErrors.NotScalar(span, place.Type.ToString());
        return place.Load();
    }

    /// <param name="expectsReal">
    /// Whether the value is to be a float or an angle. An integer division is then likely to be a
    /// mistake, and version 2 reads integer literals as real numbers.
    /// </param>
    public Expression Lower(ExpressionSyntax syntax, bool expectsReal = false)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Lower, syntax, expectsReal);
        if (context.Places.TryResolve(syntax) is { } place)
            return LowerVariable(place, syntax.Span);

        return syntax switch
        {
            LiteralSyntax literal => LowerLiteral(literal, expectsReal),
            NameSyntax name => context.Scope.Resolve(name.Name).Constant!,
            UnarySyntax unary => LowerUnary(unary, expectsReal),
            BinarySyntax { Operator.Text: "&&" or "||" } logic => LowerShortCircuit(logic),
            BinarySyntax { Operator.Text: "in" } membership => LowerMembership(membership),
            BinarySyntax binary => LowerBinary(binary, expectsReal),
            CastSyntax cast => LowerAs(context.Types.Resolve(cast.Type), cast.Operand),
            IndexSyntax index => LowerBitsOfNumber(index),
            CallSyntax call => LowerCall(call, expectsReal),
            MeasureSyntax measure => context.Measurements.LowerAsValue(measure),
            DurationOfSyntax => Literals.UnknownDuration,
            SetSyntax or RangeSyntax => throw QasmErrors.MisplacedSetOrRange(syntax.Span),
            _ => throw new UnreachableException(),
        };
    }

    /// <summary>Lowers an expression and converts it to a type.</summary>
    public Expression LowerAs(QasmType type, ExpressionSyntax syntax) =>
        File.Conversions.To(type, Lower(syntax, IsReal(type)), syntax.Span);

    public Expression LowerInteger(ExpressionSyntax syntax)
    {
        var value = Lower(syntax);
        if (!value.Type.IsInteger)
            throw QasmErrors.NotInteger(syntax.Span, value.Type.ToString());
        return value;
    }

    /// <summary>Lowers an integer that later assignments must not change.</summary>
    public Expression SnapshotInteger(ExpressionSyntax syntax) =>
        Builder.Snapshot(LowerInteger(syntax), syntax.Span);

    /// <summary>The value of an integer that must be a constant.</summary>
    public BigInteger EvaluateInteger(ExpressionSyntax syntax) =>
        Folding.RequireConstant(LowerInteger(syntax), syntax.Span).Value.Integer;

    /// <summary>The value that an assignment such as <c>old += right</c> stores.</summary>
    public Expression LowerCompound(Expression old, Lexeme symbol, ExpressionSyntax right)
    {
        var expectsReal = IsReal(old.Type);
        var result = Apply(WithRight(old, symbol, right, expectsReal), expectsReal);

        // One angle divided by another is an integer, whose bits the assignment keeps.
        if (old.Type.Kind == TypeKind.Angle && result.Type.Kind == TypeKind.Uint)
            return Folding.Map(old.Type, result, value => FixedWidth.Wrap(value.Integer, old.Type));
        return File.Conversions.To(old.Type, result, right.Span);
    }

    /// <summary>Lowers an expression whose value is not used. It may still be a fault.</summary>
    public void LowerForEffect(ExpressionSyntax syntax)
    {
        if (syntax is CallSyntax call && FindSubroutine(call) is { } callee)
            context.Calls.Lower(callee, call);
        else
            Builder.Snapshot(Lower(syntax), syntax.Span);
    }

    private static bool IsReal(QasmType type) => type.Kind is TypeKind.Float or TypeKind.Angle;

    private Expression LowerUnary(UnarySyntax unary, bool expectsReal) =>
        File.UnaryOperators.Apply(unary.Operator, Lower(unary.Operand, expectsReal));

    private Constant LowerLiteral(LiteralSyntax literal, bool expectsReal)
    {
        var value = Literals.ValueOf(literal, expectsReal && File.IsVersion2);
        NoteBitOrder(value.Type, literal.Span);
        return value;
    }

    /// <summary>In version 2, as on Quantinuum's devices, a register is read as a machine integer.</summary>
    private Expression LowerVariable(Place place, SourceSpan span)
    {
        var value = LoadScalar(place, span);
        NoteBitOrder(value.Type, span);
        if (File.IsVersion2 && value.Type is { IsRegister: true, Width: < QasmType.MachineWidth })
            return File.Conversions.To(QasmType.Int, value, span);
        return value;
    }

    private void NoteBitOrder(QasmType type, SourceSpan span)
    {
        if (type is { IsRegister: true, Width: > 1 })
            File.FirstUseOfBitOrder ??= span;
    }

    private Expression LowerBinary(BinarySyntax binary, bool expectsReal)
    {
        var operation = WithRight(
            Lower(binary.Left, expectsReal),
            binary.Operator,
            binary.Right,
            expectsReal
        );
        var left = File.Masks.Fit(operation.Left, binary.Left, binary.Operator, operation.Right.Type);
        return Apply(operation with { Left = left }, expectsReal);
    }

    private BinaryOperation WithRight(
        Expression left,
        Lexeme symbol,
        ExpressionSyntax syntax,
        bool expectsReal
    )
    {
        left = context.Effects.Before(left, syntax);
        var right = File.Masks.Fit(Lower(syntax, expectsReal), syntax, symbol, left.Type);
        return new BinaryOperation(left, symbol, right);
    }

    private Expression Apply(BinaryOperation operation, bool expectsReal) =>
        File.BinaryOperators.Apply(operation, expectsReal ? File.Warnings : null);

    /// <summary>A right side that emits code, such as a call, must be skipped by a real jump.</summary>
    private Expression LowerShortCircuit(BinarySyntax logic)
    {
        var isOr = logic.Operator.Text == "||";
        var left = LowerAs(QasmType.Bool, logic.Left);
        var alwaysNeedsRight = left is Constant known && known.Value.IsTrue != isOr;
        if (alwaysNeedsRight || !context.Effects.MayEmitCode(logic.Right))
            return Folding.ShortCircuit(left, decidingValue: isOr, LowerAs(QasmType.Bool, logic.Right));

        var result = Builder.StoreInTemporary(left, logic.Span);
        Expression needsRight = result.Load();
        if (isOr)
            needsRight = UnaryOperators.Not(needsRight);

        var done = new Label();
        Builder.Emit(new Jump(logic.Span, done, Unless: needsRight));
        context.Assignments.AssignTo(result, logic.Right);
        Builder.Mark(done);
        return result.Load();
    }

    /// <summary><c>x in {a, b}</c> becomes <c>x == a || x == b</c>.</summary>
    private Expression LowerMembership(BinarySyntax membership)
    {
        if (membership.Right is not SetSyntax set)
            throw QasmErrors.NotSet(membership.Right.Span);

        ExpressionSyntax[] operands = [membership.Left, .. set.Items];
        var values = context.Effects.InOrder(operands, item => Lower(item));
        var equals = membership.Operator with { Text = "==" };
        Expression result = Constant.Bool(false);
        foreach (var item in values.Skip(1))
        {
            var isEqual = File.BinaryOperators.Apply(new BinaryOperation(values[0], equals, item));
            result = Folding.ShortCircuit(result, decidingValue: true, isEqual);
        }

        return result;
    }

    /// <summary>An index that gives no place must be picking bits out of a value.</summary>
    private Expression LowerBitsOfNumber(IndexSyntax index)
    {
        var number = context.Effects.Before(Lower(index.WithoutLastSelector()), index.LastSelector);
        return context.Selectors.SelectBits(number.Type, index.LastSelector).ExtractFrom(number);
    }

    private Expression LowerCall(CallSyntax call, bool expectsReal)
    {
        if (FindSubroutine(call) is { } callee)
        {
            var result = context.Calls.Lower(callee, call);
            return result ?? throw QasmErrors.CallHasNoValue(call.Span, call.Name.Text);
        }

        if (call.Name.Text == "sizeof")
            return LowerSizeof(call);

        var arguments = context.Effects.InOrder(call.Arguments, argument => Lower(argument, expectsReal));
        return File.Functions.Apply(call.Name, arguments);
    }

    /// <summary><c>sizeof(array)</c> or <c>sizeof(array, axis)</c>.</summary>
    private Constant LowerSizeof(CallSyntax call)
    {
        if (call.Arguments.Length is not (1 or 2))
            throw QasmErrors.BadSizeof(call.Span);

        var array = context.Places.TryResolve(call.Arguments[0]);
        var axis = 0;
        if (call.Arguments.Length == 2)
            axis = context.Types.ResolveSize(call.Arguments[1]);

        if (array is null || axis >= array.Type.Rank)
            throw QasmErrors.BadSizeof(call.Span);
        return Constant.Int(array.Type.Shape[axis]);
    }

    private Subroutine? FindSubroutine(CallSyntax call) => File.Definitions.FindSubroutine(call.Name.Text);
}
