namespace Qplc.Compiler.PartialValues;

/// <summary>The largest size of a position, and whether to go straight to it because the position keeps growing.</summary>
internal readonly record struct SizeLimit(long Max, bool Jumps);

/// <summary>Hurries a loop's form to its fixed point, and keeps it within limits. Values outside the result overflow.</summary>
/// <param name="covering">Refuses a form that is too large.</param>
/// <param name="limitOf">Null is no limit.</param>
internal sealed class Widening(LayoutJoin covering, Func<Position, SizeLimit?> limitOf)
{
    /// <summary><paramref name="wider"/> covers <paramref name="earlier"/>, which is within the limits.</summary>
    public StorageLayout Next(StorageLayout earlier, StorageLayout wider) =>
        Next(earlier, wider, "", []) ?? earlier;

    /// <summary>Null when no value of the form is within the limits.</summary>
    private StorageLayout? Next(
        StorageLayout? earlier,
        StorageLayout? wider,
        string part,
        ImmutableDictionary<InternedType, long> above
    )
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Next(earlier, wider, part, above));
        StorageLayout? Inner(StorageLayout? before, StorageLayout? after, string step) =>
            Next(before, after, above.IsEmpty ? part + step : part, above);
        switch (wider)
        {
            case NatStorage nat:
                return Range(earlier as NatStorage, nat, new(part, InternedType.Nat));
            case PairStorage pair:
                return
                    Inner((earlier as PairStorage)?.First, pair.First, "1") is { } first
                    && Inner((earlier as PairStorage)?.Second, pair.Second, "2") is { } second
                    ? new PairStorage(first, second)
                    : null;
            case SumStorage sum:
                var (left, right) = (
                    Inner((earlier as SumStorage)?.Left, sum.Left, "L"),
                    Inner((earlier as SumStorage)?.Right, sum.Right, "R")
                );
                return left is null && right is null ? null : new SumStorage(left, right);
            case FoldStorage fold:
                var height = above.GetValueOrDefault(fold.Type);
                var content =
                    height > limitOf(new(part, fold.Type))?.Max
                        ? null
                        : Next(
                            (earlier as FoldStorage)?.Content,
                            fold.Content,
                            part,
                            above.SetItem(fold.Type, height + 1)
                        );
                return content is null
                    ? null
                    : covering.Checked(new FoldStorage(fold.Type, content), fold.Type);
            case ListStorage list:
                return NextList(earlier as ListStorage, list, part, above.SetItem(list.Type, 0));
            default:
                return wider;
        }
    }

    private NatStorage? Range(NatStorage? earlier, NatStorage wider, Position position)
    {
        var min = wider.Min < earlier?.Min ? 0 : wider.Min;
        var max =
            limitOf(position) is var (most, jumps)
            && (wider.Max > most || (jumps && wider.Max > earlier?.Max))
                ? most
                : wider.Max;
        return min > max ? null : new(min, max);
    }

    private StorageLayout? NextList(
        ListStorage? earlier,
        ListStorage list,
        string part,
        ImmutableDictionary<InternedType, long> above
    )
    {
        if (Range(earlier?.Length, list.Length, new(part, list.Type)) is not { } length)
            return null;
        var items = list
            .Items.Take((int)Math.Min(length.Max, int.MaxValue))
            .Select(
                (item, i) =>
                    Next(
                        earlier?.IsStack == list.IsStack ? earlier.Items.ElementAtOrDefault(i) : null,
                        item,
                        part,
                        above
                    )
            )
            .TakeWhile(item => item is not null)
            .OfType<StorageLayout>()
            .ToList();
        if (items.Count == 0 || items.Count < Math.Min(list.Items.Length, length.Max))
            return length.Min > items.Count
                ? null
                : new ListStorage(list.Type, new(length.Min, items.Count), [.. items], isStack: false);
        if (length.Max > items.Count)
        {
            var any = items.Aggregate((StorageLayout?)null, covering.Join)!;
            var stack = covering.Checked(new ListStorage(list.Type, length, [any], isStack: true), list.Type);
            if (list.IsStack || stack.Width + stack.Cells == length.Cells)
                return stack;
            items.AddRange(Enumerable.Repeat(any, (int)length.Max - items.Count));
        }

        return new ListStorage(list.Type, length, [.. items], list.IsStack);
    }
}
