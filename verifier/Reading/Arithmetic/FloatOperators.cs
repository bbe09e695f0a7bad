using System.Diagnostics;
using System.Numerics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>Arithmetic on real and complex numbers, in the precision of the wider operand.</summary>
internal sealed class FloatOperators(Conversions conversions)
{
    public static Func<Scalar, Scalar, Scalar> RealFunction(string symbol) =>
        symbol switch
        {
            "+" => (a, b) => Scalar.Of(a.Real + b.Real),
            "-" => (a, b) => Scalar.Of(a.Real - b.Real),
            "*" => (a, b) => Scalar.Of(a.Real * b.Real),
            "/" => (a, b) => Scalar.Of(a.Real / b.Real),
            "%" => (a, b) => Scalar.Of(a.Real % b.Real),
            "**" => (a, b) => Scalar.Of(Math.Pow(a.Real, b.Real)),
            _ => throw new UnreachableException(),
        };

    public Expression? Apply(BinaryOperation operation)
    {
        if (!operation.HasOperandOf(TypeKind.Complex))
            return Build(operation, TypeKind.Float, RealFunction(operation.Symbol));
        if (ComplexFunction(operation.Symbol) is { } function)
            return Build(operation, TypeKind.Complex, function);
        return null;
    }

    private static Func<Scalar, Scalar, Scalar>? ComplexFunction(string symbol) =>
        symbol switch
        {
            "+" => (a, b) => Scalar.Of(a.Number + b.Number),
            "-" => (a, b) => Scalar.Of(a.Number - b.Number),
            "*" => (a, b) => Scalar.Of(a.Number * b.Number),
            "/" => (a, b) => Scalar.Of(a.Number / b.Number),
            "%" => null,
            "**" => (a, b) => Scalar.Of(Complex.Pow(a.Number, b.Number)),
            _ => throw new UnreachableException(),
        };

    private Expression Build(BinaryOperation operation, TypeKind kind, Func<Scalar, Scalar, Scalar> apply)
    {
        var type = operation.PromotedReal(kind);
        var inDoublePrecision = operation.WithOperandsAs(type, conversions).Build(new QasmType(kind), apply);
        if (type.Size is null)
            return inDoublePrecision;
        return conversions.To(type, inDoublePrecision, operation.Span);
    }
}
