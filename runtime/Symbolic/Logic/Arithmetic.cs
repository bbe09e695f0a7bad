using System.Numerics;
using Qplc.Language.Support;

namespace Qplc.Runtime.Symbolic.Logic;

/// <summary>Exact arithmetic on <see cref="Word"/>s, as circuits of boolean operations.</summary>
internal sealed class Arithmetic(BitLogic logic)
{
    /// <summary>To try one value of a word is about as much work as this many steps of a diagram.</summary>
    private const int StepsPerCase = 16;

    public Word Select(Bit test, Word whenTrue, Word whenFalse)
    {
        if (test.IsTrue || whenTrue == whenFalse)
            return whenTrue;
        if (test.IsFalse)
            return whenFalse;
        return Bitwise(whenTrue, whenFalse, (a, b) => logic.Select(test, a, b));
    }

    public Word And(Word a, Word b) => Bitwise(a, b, logic.And);

    public Word Or(Word a, Word b) => Bitwise(a, b, logic.Or);

    public Word Xor(Word a, Word b) => Bitwise(a, b, logic.Xor);

    public Word Add(Word a, Word b)
    {
        if (a.IsKnown && b.IsKnown)
            return Word.Of(a.Value + b.Value);
        return Add(a, b, carry: Bit.False);
    }

    public Word Subtract(Word a, Word b)
    {
        if (a.IsKnown && b.IsKnown)
            return Word.Of(a.Value - b.Value);
        return Add(a, b.Complement(), carry: Bit.True);
    }

    public Word Multiply(Word a, Word b)
    {
        if (a.IsKnown && b.IsKnown)
            return Word.Of(a.Value * b.Value);
        if (a.IsKnown)
            return Multiply(b, a);

        // The sign bit of b weighs minus its power of two.
        var product = Word.Zero;
        for (var i = 0; i < b.Width - 1; i++)
            product = Add(product, PartialProduct(i));
        return Subtract(product, PartialProduct(b.Width - 1));

        Word PartialProduct(int i) => Select(b[i], a.ShiftLeft(i), Word.Zero);
    }

    /// <summary>Long division. It means nothing where a is negative or b is not positive.</summary>
    public (Word Quotient, Word Remainder) Divide(Word a, Word b)
    {
        var quotient = new Bit[a.Width];
        var remainder = Word.Zero;
        for (var i = a.Width - 2; i >= 0; i--)
        {
            remainder = Or(remainder.ShiftLeft(1), Word.Of(a[i]));
            var reduced = Subtract(remainder, b);
            quotient[i] = !reduced.IsNegative;
            remainder = Select(quotient[i], reduced, remainder);
        }

        return (Word.Signed(quotient), remainder);
    }

    public Bit IsZero(Word word)
    {
        if (word.IsKnown)
            return Bit.Of(word.Value.IsZero);
        return AreEqual(word, Word.Zero);
    }

    public Bit AreEqual(Word a, Word b)
    {
        if (a.IsKnown && b.IsKnown)
            return Bit.Of(a.Value == b.Value);

        var areEqual = Bit.True;
        for (var i = 0; i < Math.Max(a.Width, b.Width); i++)
            areEqual = logic.And(logic.Xor(a[i], !b[i]), areEqual);
        return areEqual;
    }

    public Bit IsLess(Word a, Word b)
    {
        if (a.IsKnown && b.IsKnown)
            return Bit.Of(a.Value < b.Value);

        // The highest bit in which they differ decides.
        var sign = Math.Max(a.Width, b.Width) - 1;
        var isLess = Bit.False;
        for (var i = 0; i < sign; i++)
            isLess = logic.Select(logic.Xor(a[i], b[i]), b[i], isLess);
        return logic.Select(logic.Xor(a[sign], b[sign]), a[sign], isLess);
    }

    /// <summary>
    /// Applies any function, by trying each value that the word has within a guard. The function is
    /// also given the runs in which the word has that value.
    /// </summary>
    public Word Map(Word word, Guard guard, Func<BigInteger, Guard, Word> function)
    {
        if (word.IsKnown)
            return function(word.Value, guard);
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Map(word, guard, function));

        logic.Diagram.Spend(StepsPerCase + word.Width);
        var narrowed = Word.Signed(word.Width, i => guard.Within(word[i]));
        if (narrowed.IsKnown)
            return function(narrowed.Value, guard);

        var test = narrowed.LowBits(narrowed.Width).Last(bit => !bit.IsConstant);
        var whenTrue = Map(narrowed, guard.Where(test), function);
        var whenFalse = Map(narrowed, guard.Where(!test), function);
        return Select(test, whenTrue, whenFalse);
    }

    private static Word Bitwise(Word a, Word b, Func<Bit, Bit, Bit> operation)
    {
        var width = Math.Max(a.Width, b.Width);
        return Word.Signed(width, i => operation(a[i], b[i]));
    }

    private Word Add(Word a, Word b, Bit carry)
    {
        var sum = new Bit[Math.Max(a.Width, b.Width) + 1];
        for (var i = 0; i < sum.Length; i++)
        {
            var differ = logic.Xor(a[i], b[i]);
            sum[i] = logic.Xor(differ, carry);
            carry = logic.Select(differ, carry, a[i]);
        }

        return Word.Signed(sum);
    }
}
