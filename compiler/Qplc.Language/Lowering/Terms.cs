using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Language.Lowering;

/// <summary>The short runs of core terms from which sugar is built.</summary>
internal static class Terms
{
    /// <summary>A new object each time, since the passes take one object in two places as shared.</summary>
    public static Sequence Skip => new([]);

    /// <summary>The terms in order, with the sequences among them opened by one level.</summary>
    public static Term Join(params ImmutableArray<Term> terms)
    {
        if (terms is [var only])
            return only;
        return new Sequence([.. terms.SelectMany(term => StepsOf(term))]);
    }

    /// <summary>Like <see cref="Join"/>, and gives a place to each term that has none.</summary>
    public static Sequence At(SourceSpan span, params ImmutableArray<Term> terms)
    {
        return new([.. terms.SelectMany(term => StepsOf(term)).Select(Place)]);

        // A block keeps its identity, since it may be shared.
        Term Place(Term term)
        {
            if (term is Sequence || term.Span.Source is not null)
                return term;
            return term with { Span = span };
        }
    }

    /// <summary>The terms of a sequence, or else the one term.</summary>
    public static ImmutableArray<Term> StepsOf(Term term)
    {
        if (term is Sequence sequence)
            return sequence.Terms;
        return [term];
    }

    public static Sequence Bit(Variable target, bool value)
    {
        var side = value ? Side.Right : Side.Left;
        return new([new NewUnit(target), new Inject(target, side, target, QplType.Bit)]);
    }

    /// <summary><c>target = (a, b, c)</c>.</summary>
    public static Sequence Pack(Variable target, IReadOnlyList<Variable> parts)
    {
        if (parts.Count == 0)
            return new([new NewUnit(target)]);

        List<Term> terms = [new Move(target, parts[^1])];
        for (var i = parts.Count - 2; i >= 0; i--)
            terms.Add(new Pair(target, parts[i], target));
        return new([.. terms]);
    }

    /// <summary><c>(a, b, c) = source</c>.</summary>
    public static Sequence Unpack(IReadOnlyList<Variable> parts, Variable source)
    {
        if (parts.Count == 0)
            return new([new Discard(source)]);

        var pairs = parts.SkipLast(1).Select(part => new Unpair(part, source, source));
        return new([.. pairs, new Move(parts[^1], source)]);
    }

    /// <summary>Takes the content of a sum that is known to be a <c>right</c>.</summary>
    public static Case UnwrapRight(Variable target, Variable sum) =>
        new(sum, target, new Sequence([new Abort(IsUnreachable: true)]), target, Skip);

    /// <summary><c>list = nil</c>.</summary>
    public static Sequence Nil(Variable list, QplType itemType) =>
        new([new NewUnit(list), .. Close(list, Side.Left, itemType)]);

    /// <summary><c>list = item :: list</c>.</summary>
    public static Sequence Push(Variable list, Variable item, QplType itemType) =>
        new([new Pair(list, item, list), .. Close(list, Side.Right, itemType)]);

    /// <summary><c>item :: list = list</c>, for a list that is known not to be empty.</summary>
    public static Sequence Pop(Variable item, Variable list, Variable cell)
    {
        Term[] unwrap = [new Unfold(list, list), UnwrapRight(cell, list)];
        return new([.. unwrap, new Unpair(item, list, cell)]);
    }

    /// <summary>Consumes a list, and runs a body with each of its items bound in turn.</summary>
    public static Sequence Drain(Variable list, Variable item, Term body, Func<Variable> newTemporary)
    {
        var count = newTemporary();
        var iteration = Join(Pop(item, list, newTemporary()), body);
        return new([new ListLength(count, list), new Repeat(count, iteration), new Discard(list)]);
    }

    /// <summary>Consumes a list, and binds the list of its items from last to first.</summary>
    public static Term Reverse(Variable target, Variable list, QplType itemType, Func<Variable> newTemporary)
    {
        var item = newTemporary();
        return Join(Nil(target, itemType), Drain(list, item, Push(target, item, itemType), newTemporary));
    }

    private static Term[] Close(Variable list, Side side, QplType itemType)
    {
        var type = QplType.ListOf(itemType);
        SumType cell = new(QplType.Unit, new ProductType(itemType, type));
        return [new Inject(list, side, list, cell), new Fold(list, list, type)];
    }
}
