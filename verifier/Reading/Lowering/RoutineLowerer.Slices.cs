using System.Numerics;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

// Ranges, and the positions that selectors pick.
internal sealed partial class RoutineLowerer
{
    private static BigInteger RangeLength(BigInteger distance, BigInteger step, SourceSpan span) =>
        step.IsZero ? throw QasmErrors.Fault(span, "the step of a range cannot be 0")
        : distance.Sign == -step.Sign ? 0
        : distance / step + 1;

    private static Sequence Progression(Expression start, Expression step, Expression stop, SourceSpan span)
    {
        static Expression Whole(
            Expression left,
            Expression right,
            Func<BigInteger, BigInteger, BigInteger> apply
        ) => Folding.Combine(QasmType.Int, left, right, (a, b) => new(apply(a.Whole, b.Whole)));
        return new(
            Whole(Whole(stop, start, BigInteger.Subtract), step, (distance, by) =>
                RangeLength(distance, by, span)
            ),
            position => Whole(start, Whole(position, step, BigInteger.Multiply), BigInteger.Add)
        );
    }

    private Expression Fixed(Phrase phrase) => Hold(Integer(phrase), phrase.Span);

    private Expression Step(RangePhrase range) => range.Step is null ? Folding.Integer(1) : Fixed(range.Step);

    /// <summary>The positions that a selector picks, each checked to lie from 0 to below the length.</summary>
    private Expression[] Positions(Phrase selector, int length)
    {
        Expression Single(Phrase index) => InRange(FromFront(Integer(index), length), length, index.Span);
        return selector switch
        {
            RangePhrase range => Positions(range, SliceOf(range, length), length),
            SetPhrase { Items: [_, ..] items } => Array.ConvertAll(items, Single),
            _ => [Single(selector)],
        };
    }

    private Expression[] Positions(RangePhrase range, Sequence slice, int length)
    {
        var count = slice.Count is Constant known ? known.Value.Whole : AssumedLength(range, slice.Count);
        if (count.IsZero)
            throw QasmErrors.Unreadable(range.Span, "this slice is empty");
        return count <= length
            ? [.. Enumerable.Range(0, (int)count).Select(i => slice.ItemAt(Folding.Integer(i)))]
            : throw QasmErrors.Fault(range.Span, $"this slice is out of range for a length of {length}");
    }

    private Sequence SliceOf(RangePhrase range, int length)
    {
        var step = Step(range);
        Expression End(Phrase? end, int direction) =>
            end is null
                ? Folding.Map(QasmType.Int, step, by => new(by.Whole.Sign == direction ? length - 1 : 0))
                : FromFront(Fixed(end), length);
        var positions = Progression(End(range.Start, -1), step, End(range.Stop, 1), range.Span);
        return positions with
        {
            ItemAt = position => InRange(positions.ItemAt(position), length, range.Span),
        };
    }

    /// <summary>The length of a slice such as <c>[2 * i : 2 * i + 1]</c>, whose ends move together. A run then confirms it.</summary>
    private BigInteger AssumedLength(RangePhrase range, Expression count)
    {
        var assumed = KnownLength(range)
            ?? Folding.Demand(count, range.Span, "here the length of a slice").Value.Whole;
        Check(
            count,
            Folding.Integer((long)BigInteger.Min(assumed, MaxCells)),
            range.Span,
            "this slice wraps round the end"
        );
        return assumed;
    }

    private BigInteger? KnownLength(RangePhrase range)
    {
        Dictionary<string, BigInteger> distance = [];
        var step = range.Step is null ? 1 : LinearConstant(range.Step);
        return
            AddTerms(distance, range.Stop, 1)
            && AddTerms(distance, range.Start, -1)
            && ConstantOf(distance) is { } far
            && step is { } by
            ? RangeLength(far, by, range.Span)
            : null;
    }

    private static BigInteger? ConstantOf(Dictionary<string, BigInteger> terms) =>
        terms.All(term => term.Key == "" || term.Value.IsZero) ? terms.GetValueOrDefault("") : null;

    private BigInteger? LinearConstant(Phrase phrase) =>
        new Dictionary<string, BigInteger>() is var terms && AddTerms(terms, phrase, 1)
            ? ConstantOf(terms)
            : null;

    /// <summary>Adds a multiple of a linear phrase to a sum, which gives each variable's coefficient and, under "", the constant.</summary>
    private bool AddTerms(Dictionary<string, BigInteger> sum, Phrase? phrase, BigInteger times)
    {
        bool Add(string name, BigInteger amount)
        {
            sum[name] = sum.GetValueOrDefault(name) + times * amount;
            return true;
        }

        return phrase switch
        {
            _ when DeepStack.IsLow => DeepStack.Continue(() => AddTerms(sum, phrase, times)),
            LiteralPhrase literal => Add("", Literals.Of(literal, isReal: false).Value.Whole),
            NamePhrase name => Find(name.Name).Value is { } known
                ? Add("", known.Value.Whole)
                : Add(name.Name.Text, 1),
            UnaryPhrase { Operator.Text: "-" } negated => AddTerms(sum, negated.Operand, -times),
            BinaryPhrase { Operator.Text: "+" or "-" } both => AddTerms(sum, both.Left, times)
                && AddTerms(sum, both.Right, both.Operator.Text == "+" ? times : -times),
            BinaryPhrase { Operator.Text: "*", Left: LiteralPhrase or NamePhrase } product
                when LinearConstant(product.Left) is { } factor => AddTerms(
                sum,
                product.Right,
                times * factor
            ),
            BinaryPhrase { Operator.Text: "*" } product => LinearConstant(product.Right) is { } factor
                && AddTerms(sum, product.Left, times * factor),
            _ => false,
        };
    }

    /// <summary>Makes it a fault for two integers to differ at run time.</summary>
    private void Check(Expression first, Expression second, SourceSpan span, string message)
    {
        Label agreed = new();
        Emit(
            new Jump(
                span,
                agreed,
                Folding.Combine(QasmType.Bool, first, second, (a, b) => Scalar.Of(a.Whole != b.Whole))
            )
        );
        Emit(new Fail(span, message));
        Mark(agreed);
    }

    /// <summary>A negative index counts from the end, except in a strict file.</summary>
    private Expression FromFront(Expression index, int length) =>
        file.Conversions.IsStrict || index is Constant { Value.Whole.Sign: >= 0 }
            ? index
            : Folding.Map(QasmType.Int, index, value =>
                value.Whole.Sign < 0 && value.Whole >= -length ? new(value.Whole + length) : value
            );

    private Expression InRange(Expression index, int length, SourceSpan span)
    {
        if (index is Constant { Value.Whole: var known } && known.Sign >= 0 && known < length)
            return index;
        var position = Folding.Map(QasmType.Int, index, value =>
            value.Whole.Sign >= 0 && value.Whole < length
                ? value
                : throw QasmErrors.Fault(
                    span,
                    $"the index {value.Whole} is out of range for a length of {length}"
                )
        );

        // A round of an unrolled loop may hold an index that no run reaches.
        return index is Constant && unrolledRounds == 1 ? Folding.Demand(position, span) : position;
    }

    /// <summary>Some values: how many there are, and the one at a position.</summary>
    private sealed record Sequence(Expression Count, Func<Expression, Expression> ItemAt);
}
