namespace Qplc.Compiler.PartialValues;

/// <summary>Finds the least form that holds the values of an earlier form and of a shape, given what a path knows.</summary>
/// <param name="context">Counts the work.</param>
/// <param name="facts">Rules out alternatives and narrows ranges.</param>
/// <param name="prefersStacks">Whether a list of qubits whose length changes becomes a stack.</param>
internal sealed class LayoutJoin(
    SpecialisationContext context,
    PathCondition facts,
    bool prefersStacks = false
)
{
    public StorageLayout Join(StorageLayout? form, PartialValue shape)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Join, form, shape);
        context.ConsumeFuel();
        switch (form, shape)
        {
            case (KeptStorage kept, _) when PartialValue.Same(kept.Value, shape):
                return kept;
            case (KeptStorage { Value: PartialPair kept }, _):
                return Join(
                    new PairStorage(new KeptStorage(kept.First), new KeptStorage(kept.Second)),
                    shape
                );
            case (KeptStorage kept, _):
                return Join(new LayoutJoin(context, PathCondition.None).Join(null, kept.Value), shape);
            case (_, PartialPair pair):
                return new PairStorage(
                    Join((form as PairStorage)?.First, pair.First),
                    Join((form as PairStorage)?.Second, pair.Second)
                );
            case (_, PartialSum sum):
                var (left, right) = facts.Narrow(sum);
                return new SumStorage(
                    CoverSide((form as SumStorage)?.Left, left),
                    CoverSide((form as SumStorage)?.Right, right)
                );
            case (_, PartialFold fold):
                return Checked(
                    new FoldStorage(fold.Type, Join((form as FoldStorage)?.Content, fold.Content)),
                    fold.Type
                );
            case (_, PartialNat nat):
                return Hull(form as NatStorage, facts.Narrow(nat));
            case (_, PartialList list):
                return Checked(CoverList(form as ListStorage, list), list.Type);
            default:
                return shape is PartialQubit ? StorageLayout.Qubit : StorageLayout.Unit;
        }
    }

    /// <summary>The least form that holds the values of two.</summary>
    public StorageLayout? Join(StorageLayout? a, StorageLayout? b)
    {
        if (a is null || b is null || a.Equals(b))
            return a ?? b;

        // The names in this shape mean nothing: no fact is known of them.
        Expression[] cells = [.. b.Capacities().Select(capacity => context.NewCell("", capacity).Value)];
        return Join(a, b.On(new Wire[b.Width], cells));
    }

    public StorageLayout Checked(StorageLayout form, InternedType type) =>
        form.Cells > 0 && (long)form.Width + form.Cells > context.Options.MaxLayoutSize
            ? throw new LayoutTooLargeException(
                type,
                (long)form.Width + form.Cells,
                Sizes.Of(form).Values.Max(),
                context.CurrentSpan
            )
            : form;

    private static NatStorage Hull(NatStorage? form, PartialNat number) =>
        new(Math.Min(form?.Min ?? number.Min, number.Min), Math.Max(form?.Max ?? 0, number.Max));

    private StorageLayout? CoverSide(StorageLayout? form, PartialValue? shape) =>
        shape is null ? form : Join(form, shape);

    private ListStorage CoverList(ListStorage? form, PartialList list)
    {
        var (front, back) = list.Split();
        var count = facts.Narrow(back.Length);
        var length = Hull(form?.Length, count.Plus(front.Count));
        var slots = back.Slots[..(int)count.Max];
        var earlier = form?.Items ?? [];
        var changes = form is not null && !length.Equals(form.Length) && (list.HasWires || form.Width > 0);
        if (
            length.Max > 0
            && (form?.IsStack == true || (back.IsStack && count.Max > 0) || (prefersStacks && changes))
        )
        {
            var item = front.Concat(slots).Aggregate(earlier.Aggregate((StorageLayout?)null, Join), Join);
            return new(list.Type, length, [item!], isStack: true);
        }

        List<PartialValue> items = [.. front, .. slots];
        var forms = Enumerable
            .Range(0, (int)length.Max)
            .Select(i => CoverSide(earlier.ElementAtOrDefault(i), items.ElementAtOrDefault(i))!);
        return new(list.Type, length, [.. forms], isStack: false);
    }
}
