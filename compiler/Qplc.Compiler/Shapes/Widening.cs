namespace Qplc.Compiler.Shapes;

/// <summary>The largest size of a position, and whether to go straight to it because the position keeps growing.</summary>
internal readonly record struct Limit(long Most, bool Jumps);

/// <summary>Hurries a loop's form to its fixed point, and keeps it within limits. Values outside the result overflow.</summary>
/// <param name="covering">Refuses a form that is too large.</param>
/// <param name="limitOf">Null is no limit.</param>
internal sealed class Widening(Covering covering, Func<Position, Limit?> limitOf)
{
    /// <summary><paramref name="wider"/> covers <paramref name="earlier"/>, which is within the limits.</summary>
    public Form Next(Form earlier, Form wider) => Next(earlier, wider, "", []) ?? earlier;

    /// <summary>Null when no value of the form is within the limits.</summary>
    private Form? Next(Form? earlier, Form? wider, string part, ImmutableDictionary<Inductive, long> above)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Next(earlier, wider, part, above));
        Form? Inner(Form? before, Form? after, string step) =>
            Next(before, after, above.IsEmpty ? part + step : part, above);
        switch (wider)
        {
            case NatForm nat:
                return Range(earlier as NatForm, nat, new(part, Inductive.Nat));
            case PairForm pair:
                return
                    Inner((earlier as PairForm)?.First, pair.First, "1") is { } first
                    && Inner((earlier as PairForm)?.Second, pair.Second, "2") is { } second
                    ? new PairForm(first, second)
                    : null;
            case SumForm sum:
                var (left, right) = (
                    Inner((earlier as SumForm)?.Left, sum.Left, "L"),
                    Inner((earlier as SumForm)?.Right, sum.Right, "R")
                );
                return left is null && right is null ? null : new SumForm(left, right);
            case FoldForm fold:
                var height = above.GetValueOrDefault(fold.Type);
                var content =
                    height > limitOf(new(part, fold.Type))?.Most
                        ? null
                        : Next(
                            (earlier as FoldForm)?.Content,
                            fold.Content,
                            part,
                            above.SetItem(fold.Type, height + 1)
                        );
                return content is null ? null : covering.Checked(new FoldForm(fold.Type, content), fold.Type);
            case ListForm list:
                return NextList(earlier as ListForm, list, part, above.SetItem(list.Type, 0));
            default:
                return wider;
        }
    }

    private NatForm? Range(NatForm? earlier, NatForm wider, Position position)
    {
        var min = wider.Min < earlier?.Min ? 0 : wider.Min;
        var max =
            limitOf(position) is var (most, jumps)
            && (wider.Max > most || (jumps && wider.Max > earlier?.Max))
                ? most
                : wider.Max;
        return min > max ? null : new(min, max);
    }

    private Form? NextList(
        ListForm? earlier,
        ListForm list,
        string part,
        ImmutableDictionary<Inductive, long> above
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
            .OfType<Form>()
            .ToList();
        if (items.Count == 0 || items.Count < Math.Min(list.Items.Length, length.Max))
            return length.Min > items.Count
                ? null
                : new ListForm(list.Type, new(length.Min, items.Count), [.. items], isStack: false);
        if (length.Max > items.Count)
        {
            var any = items.Aggregate((Form?)null, covering.Union)!;
            var stack = covering.Checked(new ListForm(list.Type, length, [any], isStack: true), list.Type);
            if (list.IsStack || stack.Width + stack.Cells == length.Cells)
                return stack;
            items.AddRange(Enumerable.Repeat(any, (int)length.Max - items.Count));
        }

        return new ListForm(list.Type, length, [.. items], list.IsStack);
    }
}
