using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>
/// Builds expressions, and folds those whose operands are constant. An operation that fails, such
/// as <c>1 / 0</c>, is left unfolded, because it is a fault only if a run reaches it.
/// </summary>
internal static class Folding
{
    public static Expression Map(QasmType type, Expression operand, Func<Scalar, Scalar> apply)
    {
        if (operand is not Constant constant)
            return new Unary(type, operand, apply);

        try
        {
            return new Constant(type, apply(constant.Value));
        }
        catch (DiagnosticException)
        {
            return new Unary(type, operand, apply);
        }
    }

    public static Expression Combine(
        QasmType type,
        Expression left,
        Expression right,
        Func<Scalar, Scalar, Scalar> apply
    )
    {
        if (left is not Constant first || right is not Constant second)
            return new Binary(type, left, right, apply);

        try
        {
            return new Constant(type, apply(first.Value, second.Value));
        }
        catch (DiagnosticException)
        {
            return new Binary(type, left, right, apply);
        }
    }

    /// <summary>Builds <c>||</c> if the deciding value is true, or else <c>&amp;&amp;</c>.</summary>
    public static Expression ShortCircuit(Expression left, bool decidingValue, Expression right)
    {
        if (left is not Constant constant)
            return new ShortCircuit(left, decidingValue, right);
        if (constant.Value.IsTrue == decidingValue)
            return left;
        return right;
    }

    /// <summary>Evaluates an expression now. It is an error for it to read a variable.</summary>
    public static Constant RequireConstant(Expression expression, SourceSpan span) =>
        RequireConstant(expression, span, QasmErrors.NotConstant);

    /// <param name="notConstant">Makes the error for an expression that reads a variable.</param>
    public static Constant RequireConstant(
        Expression expression,
        SourceSpan span,
        Func<SourceSpan, DiagnosticException> notConstant
    )
    {
        if (expression is Constant constant)
            return constant;
        var memory = new EmptyMemory(span, notConstant);
        return new Constant(expression.Type, memory.Evaluate(expression));
    }

    private sealed class EmptyMemory(SourceSpan span, Func<SourceSpan, DiagnosticException> error) : Memory
    {
        public override long this[int cell]
        {
            get => throw error(span);
            set => throw error(span);
        }

        public override void Erase(int cell) => throw error(span);
    }
}
