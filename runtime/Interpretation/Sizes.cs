using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Runtime.Interpretation;

/// <summary>How deeply one type's recursive constructors nest in its values: a number's value, a list's length, a tree's height.</summary>
internal sealed class Sizes(InductiveType type, ValueHeap heap)
{
    private readonly bool isNat = type == QplType.Nat;
    private readonly Recursion whole = Recursion.Of(type);
    private readonly Dictionary<(Value, Recursion), long> known = [];

    public long Of(Value value) => isNat ? value.Number : Remembered(value, whole);

    private long Remembered(Value value, Recursion recursion) =>
        known.TryGetValue((value, recursion), out var size)
            ? size
            : known[(value, recursion)] = Within(value, recursion);

    private long Within(Value value, Recursion recursion) =>
        DeepStack.IsLow
            ? DeepStack.Continue(Within, value, recursion)
            : recursion switch
            {
                Recursion.Self => Of(value),
                Recursion.Constructor constructor => 1 + Within(value, constructor.Fields),
                Recursion.Container container => Remembered(value, container.Content),
                Recursion.Sum sum when heap.Open(value) is var (isRight, content) => Within(
                    content,
                    isRight ? sum.Right : sum.Left
                ),
                Recursion.Product pair when heap.Unpair(value) is var (first, second) => Math.Max(
                    Within(first, pair.First),
                    Within(second, pair.Second)
                ),
                _ => 0,
            };
}
