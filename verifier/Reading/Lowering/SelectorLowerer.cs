using System.Numerics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// Lowers what stands in square brackets, an index, a range or a set, to the positions that it
/// picks along an axis. Each position checks that it lies from 0 to below the axis's length.
/// </summary>
internal sealed class SelectorLowerer(RoutineContext context)
{
    public Expression[] LowerPositions(ExpressionSyntax selector, int length)
    {
        if (selector is RangeSyntax range)
            return ListPositions(range, LowerSlice(range, length), length);
        if (selector is SetSyntax { Items.Length: > 0 } set)
            return Array.ConvertAll(set.Items, item => LowerIndex(item, length));
        return [LowerIndex(selector, length)];
    }

    public BitSelection SelectBits(QasmType number, ExpressionSyntax selector)
    {
        if (!number.HasBits || number.IsArray || number.Kind == TypeKind.Bool)
            throw QasmErrors.NotIndexable(selector.Span, number.ToString());

        var positions = LowerPositions(selector, number.Width);
        if (IndexSyntax.IsSlice(selector))
            return new BitSelection(positions, new QasmType(TypeKind.Bit, positions.Length));
        return new BitSelection(positions, QasmType.Bit);
    }

    public Expression LowerStep(RangeSyntax range)
    {
        if (range.Step is null)
            return Constant.Int(1);
        return context.Expressions.SnapshotInteger(range.Step);
    }

    /// <summary>The positions of a slice, whose number need not be known yet.</summary>
    public Sequence LowerSlice(RangeSyntax range, int length)
    {
        var step = LowerStep(range);
        var start = LowerEnd(range.Start, signForLast: -1);
        var stop = LowerEnd(range.Stop, signForLast: 1);
        var positions = Sequence.OfRange(start, step, stop, range.Span);
        return new Sequence(positions.Count, i => CheckRange(positions.ItemAt(i), length, range.Span));

        // An end that is left out is the first or the last position, by the sign of the step.
        Expression LowerEnd(ExpressionSyntax? end, int signForLast)
        {
            if (end is not null)
                return ResolveNegativeIndex(context.Expressions.SnapshotInteger(end), length);
            return Folding.Map(QasmType.Int, step, DefaultEnd);

            Scalar DefaultEnd(Scalar value)
            {
                if (value.Integer.Sign == signForLast)
                    return new Scalar(length - 1);
                return new Scalar(0);
            }
        }
    }

    /// <summary>Lists the positions of a slice, whose number must be known now.</summary>
    public Expression[] ListPositions(RangeSyntax range, Sequence slice, int length)
    {
        var count = FixedLength(range, slice);
        if (count.IsZero)
            throw QasmErrors.EmptySlice(range.Span);
        if (count > length)
            throw QasmErrors.SliceOutOfRange(range.Span, length);

        var positions = new Expression[(int)count];
        for (var i = 0; i < positions.Length; i++)
            positions[i] = slice.ItemAt(Constant.Int(i));
        return positions;
    }

    private Expression LowerIndex(ExpressionSyntax index, int length)
    {
        var position = ResolveNegativeIndex(context.Expressions.LowerInteger(index), length);
        return CheckRange(position, length, index.Span);
    }

    /// <summary>
    /// A slice such as <c>[i : i + 1]</c> has a fixed length although its ends move. That holds only
    /// while the ends do not count from different sides, so each run checks it.
    /// </summary>
    private BigInteger FixedLength(RangeSyntax range, Sequence slice)
    {
        if (slice.Count is Constant constant)
            return constant.Value.Integer;

        var length = InferLength(range) ?? EvaluateLength(slice, range.Span);
        var expected = Constant.Int((long)BigInteger.Min(length, TypeResolver.MaxCells));
        context.Builder.AssertEqual(slice.Count, expected, QasmErrors.SliceWrapsRound(range.Span));
        return length;
    }

    private BigInteger? InferLength(RangeSyntax range)
    {
        if (range.Start is null || range.Stop is null)
            return null;

        var distance = LinearForm.ConstantDistance(range.Start, range.Stop, context.Scope);
        var step = range.Step is null ? 1 : LinearForm.ConstantValue(range.Step, context.Scope);
        if (distance is null || step is null)
            return null;
        return Sequence.RangeLength(distance.Value, step.Value, range.Span);
    }

    /// <summary>Reports why a length did not fold: it reads a variable, or is a fault.</summary>
    private static BigInteger EvaluateLength(Sequence slice, SourceSpan span) =>
        Folding.RequireConstant(slice.Count, span, QasmErrors.SliceLengthNotConstant).Value.Integer;

    /// <summary>A negative index counts from the end, except in a strict file.</summary>
    private Expression ResolveNegativeIndex(Expression index, int length)
    {
        if (context.File.IsStrict || index is Constant { Value.Integer.Sign: >= 0 })
            return index;
        return Folding.Map(QasmType.Int, index, CountFromEnd);

        Scalar CountFromEnd(Scalar value)
        {
            if (value.Integer.Sign < 0 && value.Integer >= -length)
                return new Scalar(value.Integer + length);
            return value;
        }
    }

    private Expression CheckRange(Expression index, int length, SourceSpan span)
    {
        if (index is Constant constant && IsInRange(constant.Value, length))
            return index;

        var position = Folding.Map(QasmType.Int, index, RequireInRange);

        // A constant out of range is an error at once, unless unrolling made it constant.
        if (index is Constant && !context.Loops.IsUnrolling)
            return Folding.RequireConstant(position, span);
        return position;

        Scalar RequireInRange(Scalar value)
        {
            if (!IsInRange(value, length))
                throw QasmErrors.IndexOutOfRange(span, value.Integer, length);
            return value;
        }
    }

    private static bool IsInRange(Scalar index, int length) =>
        index.Integer.Sign >= 0 && index.Integer < length;
}
