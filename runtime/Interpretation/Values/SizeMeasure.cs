using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Runtime.Interpretation.Values;

/// <summary>
/// Measures the values of one inductive type. A value's size is how deeply the type's recursive
/// constructors nest in it: a number's value, a list's length, a tree's height.
/// </summary>
internal sealed class SizeMeasure(InductiveType type, ValueHeap heap)
{
    private readonly bool isNat = type == QplType.Nat;
    private readonly RecursionPattern wholePattern = RecursionPatternBuilder.Build(type);

    /// <summary>With this, measuring a list after each push takes constant time.</summary>
    private readonly Dictionary<(Value, RecursionPattern), long> cache = [];

    public long SizeOf(Value value)
    {
        if (isNat)
            return value.Number;
        return MeasureCached(value, wholePattern);
    }

    private long MeasureCached(Value value, RecursionPattern pattern)
    {
        if (cache.TryGetValue((value, pattern), out var size))
            return size;

        size = Measure(value, pattern);
        cache[(value, pattern)] = size;
        return size;
    }

    private long Measure(Value value, RecursionPattern pattern)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Measure, value, pattern);

        return pattern switch
        {
            RecursionPattern.None => 0,
            RecursionPattern.Self => SizeOf(value),
            RecursionPattern.Constructor constructor => 1 + Measure(value, constructor.Fields),
            RecursionPattern.Container container => MeasureCached(value, container.Content),
            RecursionPattern.Sum sum => MeasureSum(value, sum),
            RecursionPattern.Product product => MeasurePair(value, product),
            _ => throw new UnreachableException(),
        };
    }

    private long MeasureSum(Value value, RecursionPattern.Sum pattern)
    {
        var (isRight, content) = heap.Open(value);
        if (isRight)
            return Measure(content, pattern.Right);
        return Measure(content, pattern.Left);
    }

    private long MeasurePair(Value value, RecursionPattern.Product pattern)
    {
        var (first, second) = heap.Unpair(value);
        return Math.Max(Measure(first, pattern.First), Measure(second, pattern.Second));
    }
}
