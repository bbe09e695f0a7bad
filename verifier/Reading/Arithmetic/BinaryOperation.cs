using System.Numerics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>A binary operator with its lowered operands, before its meaning is chosen.</summary>
internal readonly record struct BinaryOperation(Expression Left, Lexeme Operator, Expression Right)
{
    public string Symbol => Operator.Text;

    public SourceSpan Span => Operator.Span;

    /// <summary>Whether the result differs between a negative integer and its two's complement.</summary>
    public bool DependsOnSign => Symbol is "/" or "%" or "==" or "!=" or "<" or "<=" or ">" or ">=";

    /// <summary>What the operator means for integers.</summary>
    private IntegerOperation OnIntegers =>
        Symbol switch
        {
            "==" => IntegerOperation.Equal,
            "!=" => IntegerOperation.NotEqual,
            "<" => IntegerOperation.Less,
            "<=" => IntegerOperation.LessOrEqual,
            ">" => IntegerOperation.Greater,
            ">=" => IntegerOperation.GreaterOrEqual,
            "&" => IntegerOperation.And,
            "|" => IntegerOperation.Or,
            "^" => IntegerOperation.Xor,
            "+" => IntegerOperation.Add,
            "-" => IntegerOperation.Subtract,
            "*" => IntegerOperation.Multiply,
            "/" => IntegerOperation.Divide,
            "%" => IntegerOperation.Remainder,
            "<<" => IntegerOperation.ShiftLeft,
            ">>" => IntegerOperation.ShiftRight,
            _ => IntegerOperation.Other,
        };

    /// <summary>The type of the wider operand that is an angle, or null if neither is.</summary>
    public QasmType? WidestAngle
    {
        get
        {
            if (!HasOperandOf(TypeKind.Angle))
                return null;
            QasmType[] types = [Left.Type, Right.Type];
            return types.Where(type => type.Kind == TypeKind.Angle).MaxBy(type => type.Width);
        }
    }

    /// <summary>
    /// As in C, integers widen to the machine's. That is unsigned only if an unsigned operand needs
    /// all of its bits.
    /// </summary>
    public QasmType PromotedInteger
    {
        get
        {
            if (IsWideUnsigned(Left.Type) || IsWideUnsigned(Right.Type))
                return QasmType.Uint;
            return QasmType.Int;
        }
    }

    /// <summary>A float or a complex number, as precise as the most precise operand that is no integer.</summary>
    public QasmType PromotedReal(TypeKind kind)
    {
        var width = Math.Max(PrecisionOf(Left.Type), PrecisionOf(Right.Type));
        if (width >= QasmType.MachineWidth)
            return new QasmType(kind);
        return new QasmType(kind, width);
    }

    /// <summary>The value of a divisor, which must not be zero.</summary>
    public static BigInteger RequireNonZero(Scalar divisor, SourceSpan span)
    {
        if (divisor.Integer.IsZero)
            throw QasmErrors.DivisionByZero(span);
        return divisor.Integer;
    }

    public bool HasOperandOf(TypeKind kind) => Left.Type.Kind == kind || Right.Type.Kind == kind;

    public BinaryOperation WithOperandsAs(QasmType type, Conversions conversions)
    {
        var left = conversions.To(type, Left, Span);
        var right = conversions.To(type, Right, Span);
        return new BinaryOperation(left, Operator, right);
    }

    /// <summary>Builds the expression that applies a function to the two operands.</summary>
    public Expression Build(QasmType type, Func<Scalar, Scalar, Scalar> apply)
    {
        var built = Folding.Combine(type, Left, Right, apply);
        if (Left.Type.IsInteger && Right.Type.IsInteger)
            return built.Computing(OnIntegers);
        return built;
    }

    private static int PrecisionOf(QasmType type)
    {
        if (type.IsInteger)
            return 0;
        if (type.Kind == TypeKind.Angle)
            return QasmType.MachineWidth;
        return type.Width;
    }

    private static bool IsWideUnsigned(QasmType type) =>
        type.Kind != TypeKind.Int && type.Width >= QasmType.MachineWidth;
}
