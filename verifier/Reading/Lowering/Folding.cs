using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Builds expressions, working out at once those whose operands are constant.</summary>
internal static class Folding
{
    public static Constant Integer(long value) => new(QasmType.Int, new(value));

    public static Expression Map(QasmType type, Expression operand, Func<Scalar, Scalar> apply) =>
        operand is Constant known && Attempt(() => apply(known.Value)) is { } value
            ? new Constant(type, value)
            : new Unary(type, operand, apply);

    public static Expression Combine(
        QasmType type,
        Expression left,
        Expression right,
        Func<Scalar, Scalar, Scalar> apply
    ) =>
        left is Constant first
        && right is Constant second
        && Attempt(() => apply(first.Value, second.Value)) is { } value
            ? new Constant(type, value)
            : new Binary(type, left, right, apply);

    /// <summary>The value of an expression that must not read a variable.</summary>
    public static Constant Demand(Expression expression, SourceSpan span, string what = "this") =>
        expression as Constant ?? new(expression.Type, new NoMemory(span, what).Evaluate(expression));

    /// <summary>An operation that fails is left for run time, since no run may reach it.</summary>
    private static Scalar? Attempt(Func<Scalar> evaluate)
    {
        try
        {
            return evaluate();
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }

    private sealed class NoMemory(SourceSpan span, string what) : Memory
    {
        private DiagnosticException NotConstant => QasmErrors.Unreadable(span, $"{what} must be a constant");

        public override long this[int cell]
        {
            get => throw NotConstant;
            set => throw NotConstant;
        }

        protected override void Erase(int cell) => throw NotConstant;
    }
}
