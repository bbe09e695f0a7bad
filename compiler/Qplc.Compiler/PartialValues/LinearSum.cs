namespace Qplc.Compiler.PartialValues;

/// <param name="Atom">A condition, which counts as 0 or 1, or a bare counter.</param>
internal readonly record struct WeightedTerm(Expression Atom, Int128 Weight);

/// <summary>
/// A whole number as a constant plus multiples of bits and counters, such as <c>4a + 2b + c</c>.
/// No atom occurs twice, and no weight is zero.
/// </summary>
internal sealed record LinearSum(ImmutableArray<WeightedTerm> Terms, Int128 Constant)
{
    public static LinearSum Of(Int128 constant) => new([], constant);

    public static LinearSum Of(Expression atom) => new([new WeightedTerm(atom, 1)], 0);

    public LinearSum Plus(Int128 constant) => this with { Constant = Constant + constant };

    public LinearSum Plus(LinearSum other)
    {
        var terms = Terms.ToList();
        foreach (var term in other.Terms)
        {
            var index = terms.FindIndex(mine => mine.Atom == term.Atom);
            if (index < 0)
                terms.Add(term);
            else
                terms[index] = term with { Weight = terms[index].Weight + term.Weight };
        }

        terms.RemoveAll(term => term.Weight == 0);
        return new LinearSum([.. terms], Constant + other.Constant);
    }

    public LinearSum Minus(LinearSum other) => Plus(other.Times(-1));

    public LinearSum Times(Int128 factor)
    {
        if (factor == 0)
            return Of(0);

        var scaled = Terms.Select(term => term with { Weight = term.Weight * factor });
        return new LinearSum([.. scaled], Constant * factor);
    }

    /// <summary>The same number as a constant, or as a counter plus a constant, if it is one.</summary>
    public Number? AsNumber()
    {
        if (Terms.IsEmpty)
            return new Number(null, (long)Constant);
        if (Terms is [{ Atom: Number counter } only] && only.Weight == 1)
            return counter with { Offset = (long)Constant };
        return null;
    }

    /// <summary>
    /// The number's binary digits above a constant, if every term is a bit times its own power of
    /// two. Reading such a number takes no arithmetic.
    /// </summary>
    public (List<Condition> Digits, long Offset)? AsDigits()
    {
        List<Condition> digits = [];
        var offset = Constant;
        foreach (var (atom, weight) in Terms)
        {
            if (atom is not Condition bit || !Int128.IsPow2(Int128.Abs(weight)))
                return null;

            // -w·b is w·(not b) - w.
            if (weight < 0)
            {
                bit = !bit;
                offset += weight;
            }

            var position = (int)Int128.Log2(Int128.Abs(weight));
            while (digits.Count <= position)
                digits.Add(Condition.False);
            if (digits[position] != Condition.False)
                return null;
            digits[position] = bit;
        }

        return (digits, (long)offset);
    }
}
