using System.Diagnostics;
using System.Numerics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>And, or, exclusive or, and the shifts.</summary>
internal sealed class BitwiseOperators(Conversions conversions)
{
    public static Expression? ApplyLogic(BinaryOperation operation)
    {
        if (!operation.Left.Type.HasBits || !operation.Right.Type.HasBits)
            return null;

        var type = LogicType(operation);
        Func<Scalar, Scalar, BigInteger> apply = operation.Symbol switch
        {
            "&" => (a, b) => a.Integer & b.Integer,
            "|" => (a, b) => a.Integer | b.Integer,
            "^" => (a, b) => a.Integer ^ b.Integer,
            _ => throw new UnreachableException(),
        };
        operation = UncheckMaskedShift(operation);
        return operation.Build(type, (a, b) => FixedWidth.Wrap(apply(a, b), type));
    }

    public Expression? ApplyShift(BinaryOperation operation)
    {
        if (!operation.Left.Type.HasBits || !operation.Right.Type.IsInteger)
            return null;

        var type = ShiftType(operation.Left.Type);
        var span = operation.Span;
        if (operation.Symbol == ">>")
            return operation.Build(type, (a, b) => new Scalar(a.Integer >> Distance(b)));

        // Toolchains agree that bits fall off a register or an angle, but not off an integer.
        var wrapping = operation.Build(type, ShiftAndWrap);
        if (!conversions.IsStrict || type.Kind is TypeKind.Bit or TypeKind.Angle)
            return wrapping;

        var checking = operation.Build(type, ShiftAndCheck);
        if (checking is Binary unfolded)
            return new CheckedShift(unfolded, wrapping);
        return checking;

        int Distance(Scalar b) => ShiftDistance(b, type, span);

        Scalar ShiftAndWrap(Scalar a, Scalar b) => FixedWidth.Wrap(a.Integer << Distance(b), type);

        Scalar ShiftAndCheck(Scalar a, Scalar b)
        {
            return conversions.Narrow(a.Integer << Distance(b), type, span);
        }
    }

    /// <summary>The wider operand's type, promoted as in arithmetic if either is signed.</summary>
    private static QasmType LogicType(BinaryOperation operation)
    {
        var wider = operation.Left.Type;
        if (operation.Right.Type.Width > wider.Width)
            wider = operation.Right.Type;

        if (operation.HasOperandOf(TypeKind.Int) && wider.Width <= QasmType.MachineWidth)
            return operation.PromotedInteger;
        return wider;
    }

    /// <summary>
    /// In <c>(n &lt;&lt; 1) &amp; mask</c>, a mask no wider than n hides any bits that the shift
    /// pushed out. All toolchains then agree, so the shift need not be checked.
    /// </summary>
    private static BinaryOperation UncheckMaskedShift(BinaryOperation operation)
    {
        if (operation is not { Symbol: "&", Left: CheckedShift shift, Right: Constant mask })
            return operation;
        if (mask.Value.Integer >> shift.Type.Width != 0)
            return operation;
        return operation with { Left = shift.Wrapping };
    }

    private static QasmType ShiftType(QasmType operand)
    {
        var isSingleBit = operand is { Kind: TypeKind.Bit, Size: null };
        if (isSingleBit || operand.Kind is TypeKind.Int or TypeKind.Bool)
            return QasmType.Int;
        return operand;
    }

    private static int ShiftDistance(Scalar distance, QasmType type, SourceSpan span)
    {
        if (distance.Integer.Sign < 0)
            throw QasmErrors.NegativeShift(span);
        return (int)BigInteger.Min(distance.Integer, type.Width);
    }

    /// <summary>A left shift that is a fault if it overflows, with its form that wraps.</summary>
    private sealed record CheckedShift(Binary Checked, Expression Wrapping) : Binary(Checked);
}
