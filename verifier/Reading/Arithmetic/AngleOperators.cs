using System.Numerics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>Arithmetic on the bits of angles, which wraps at a whole turn.</summary>
internal sealed class AngleOperators(Conversions conversions)
{
    public Expression? Apply(BinaryOperation operation)
    {
        if (operation.WidestAngle is not { } angle)
            return null;

        var left = operation.Left.Type;
        var right = operation.Right.Type;
        var span = operation.Span;
        return operation.Symbol switch
        {
            "+" => Wrapping(AsAngles(), angle, (a, b) => a.Integer + b.Integer),
            "-" => Wrapping(AsAngles(), angle, (a, b) => a.Integer - b.Integer),
            "*" when left.IsInteger || right.IsInteger => Wrapping(operation, angle, Multiply),
            "/" when right.IsInteger => Wrapping(operation, angle, Divide),

            // The ratio of two angles is a plain number.
            "/" when left.Kind == right.Kind => Wrapping(AsAngles(), UintLike(angle), Divide),
            _ => null,
        };

        BinaryOperation AsAngles() => operation.WithOperandsAs(angle, conversions);

        BigInteger Divide(Scalar a, Scalar b) => a.Integer / BinaryOperation.RequireNonZero(b, span);
    }

    private static BigInteger Multiply(Scalar a, Scalar b) => a.Integer * b.Integer;

    private static QasmType UintLike(QasmType angle) => new(TypeKind.Uint, angle.Size);

    private static Expression Wrapping(
        BinaryOperation operation,
        QasmType type,
        Func<Scalar, Scalar, BigInteger> apply
    )
    {
        return operation.Build(type, (a, b) => FixedWidth.Wrap(apply(a, b), type));
    }
}
