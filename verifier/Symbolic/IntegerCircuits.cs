using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Symbolic;

/// <summary>
/// Computes the common integer operations on all values at once, bit by bit. Each method gives null
/// where the operation may do anything unusual, such as overflow or divide by zero.
/// </summary>
internal sealed class IntegerCircuits(Arithmetic arithmetic)
{
    public Word? Apply(Unary unary, Word operand, Guard guard) =>
        unary.Operation switch
        {
            IntegerOperation.IsZero => Word.Of(arithmetic.IsZero(operand)),
            IntegerOperation.IsNotZero => Word.Of(!arithmetic.IsZero(operand)),
            IntegerOperation.Complement => Wrap(operand.Complement(), unary.Type),
            IntegerOperation.Convert => IfFits(operand, unary.Type, guard),
            _ => null,
        };

    public Word? Apply(Binary binary, Word a, Word b, Guard guard) =>
        binary.Operation switch
        {
            IntegerOperation.And => Wrap(arithmetic.And(a, b), binary.Type),
            IntegerOperation.Or => Wrap(arithmetic.Or(a, b), binary.Type),
            IntegerOperation.Xor => Wrap(arithmetic.Xor(a, b), binary.Type),
            IntegerOperation.Equal => Word.Of(arithmetic.AreEqual(a, b)),
            IntegerOperation.NotEqual => Word.Of(!arithmetic.AreEqual(a, b)),
            IntegerOperation.Less => Word.Of(arithmetic.IsLess(a, b)),
            IntegerOperation.LessOrEqual => Word.Of(!arithmetic.IsLess(b, a)),
            IntegerOperation.Greater => Word.Of(arithmetic.IsLess(b, a)),
            IntegerOperation.GreaterOrEqual => Word.Of(!arithmetic.IsLess(a, b)),
            IntegerOperation.Add => IfFits(arithmetic.Add(a, b), binary.Type, guard),
            IntegerOperation.Subtract => IfFits(arithmetic.Subtract(a, b), binary.Type, guard),
            IntegerOperation.Multiply => IfFits(arithmetic.Multiply(a, b), binary.Type, guard),
            IntegerOperation.Divide => IfFits(Divide(a, b, guard)?.Quotient, binary.Type, guard),
            IntegerOperation.Remainder => IfFits(Divide(a, b, guard)?.Remainder, binary.Type, guard),
            IntegerOperation.ShiftLeft or IntegerOperation.ShiftRight => Shift(binary, a, b, guard),
            _ => null,
        };

    private static Word Wrap(Word word, QasmType type)
    {
        if (type.Kind == TypeKind.Int)
            return word.TruncateSigned(type.Width);
        if (word.IsNegative.IsFalse && word.Width <= type.Width + 1)
            return word;
        return word.Truncate(type.Width);
    }

    private static Word? IfFits(Word? exact, QasmType type, Guard guard)
    {
        if (exact is null)
            return null;

        var wrapped = Wrap(exact, type);
        var width = Math.Max(exact.Width, wrapped.Width);
        for (var i = type.Width - 1; i < width; i++)
        {
            if (guard.Within(exact[i]) != guard.Within(wrapped[i]))
                return null;
        }

        return wrapped;
    }

    private static Word? Shift(Binary shift, Word value, Word distance, Guard guard)
    {
        if (!distance.IsKnown || distance.Value < 0 || distance.Value > shift.Type.Width)
            return null;
        if (shift.Operation == IntegerOperation.ShiftRight)
            return value.ShiftRight((int)distance.Value);
        return IfFits(value.ShiftLeft((int)distance.Value), shift.Type, guard);
    }

    private (Word Quotient, Word Remainder)? Divide(Word a, Word b, Guard guard)
    {
        var isNegative = guard.Within(a.IsNegative);
        var hasPositiveDivisor = guard.Within(arithmetic.IsLess(Word.Zero, b));
        if (!isNegative.IsFalse || !hasPositiveDivisor.IsTrue)
            return null;
        return arithmetic.Divide(a, b);
    }
}
