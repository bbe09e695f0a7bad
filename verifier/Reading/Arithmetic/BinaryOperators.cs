using System.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>
/// Chooses the meaning of a binary operator by the types of its operands. Each family of operators
/// returns null for operands that it does not take.
/// </summary>
internal sealed class BinaryOperators(Conversions conversions, ReadingWarnings warnings)
{
    private readonly ComparisonOperators comparisons = new(conversions);
    private readonly BitwiseOperators bitwise = new(conversions);
    private readonly IntegerOperators integers = new(conversions);
    private readonly DurationOperators durations = new(conversions);
    private readonly AngleOperators angles = new(conversions);
    private readonly FloatOperators floats = new(conversions);

    /// <param name="truncations">Where to warn of an integer division with a remainder.</param>
    public Expression Apply(BinaryOperation operation, ReadingWarnings? truncations = null)
    {
        if (operation.DependsOnSign)
            operation = BalanceSigns(operation);

        var result = operation.Symbol switch
        {
            "+" or "-" or "*" or "/" or "%" or "**" => ApplyArithmetic(operation, truncations),
            "==" or "!=" or "<" or "<=" or ">" or ">=" => comparisons.Apply(operation),
            "&" or "|" or "^" => BitwiseOperators.ApplyLogic(operation),
            "<<" or ">>" => bitwise.ApplyShift(operation),

            // Concatenation joins registers and arrays, never values.
            "++" => null,
            _ => throw new UnreachableException(),
        };
        if (result is not null)
            return result;

        var leftType = operation.Left.Type.ToString();
        var rightType = operation.Right.Type.ToString();
        throw QasmErrors.BadOperands(operation.Span, operation.Symbol, leftType, rightType);
    }

    private Expression? ApplyArithmetic(BinaryOperation operation, ReadingWarnings? truncations)
    {
        if (operation.Left.Type.IsInteger && operation.Right.Type.IsInteger)
            return integers.Apply(operation, truncations);
        if (operation.HasOperandOf(TypeKind.Duration))
            return durations.Apply(operation);

        // An angle that cannot be worked on as bits is converted to a float.
        return angles.Apply(operation) ?? floats.Apply(operation);
    }

    /// <summary>As in C, a signed integer that meets an unsigned one of the machine's width is unsigned.</summary>
    private BinaryOperation BalanceSigns(BinaryOperation operation)
    {
        if (IsMachineUint(operation.Left.Type))
            return operation with { Right = AsUnsigned(operation.Right, operation.Span) };
        if (IsMachineUint(operation.Right.Type))
            return operation with { Left = AsUnsigned(operation.Left, operation.Span) };
        return operation;
    }

    private static bool IsMachineUint(QasmType type) =>
        type is { Kind: TypeKind.Uint, Width: QasmType.MachineWidth };

    private Expression AsUnsigned(Expression operand, SourceSpan span)
    {
        if (operand.Type.Kind != TypeKind.Int)
            return operand;
        return Folding.Map(QasmType.Uint, operand, Convert).Computing(IntegerOperation.Convert);

        Scalar Convert(Scalar value)
        {
            if (value.Integer.Sign >= 0)
                return value;
            warnings.Add(QasmErrors.NegativeBecomesUnsigned(span, value.Integer));
            return conversions.Narrow(value.Integer, QasmType.Uint, span);
        }
    }
}
