namespace Qplc.Compiler.Shapes;

/// <summary>Finds the least form that holds the values of an earlier form and of a shape, given what a path knows.</summary>
/// <param name="shop">Counts the work.</param>
/// <param name="facts">Rules out alternatives and narrows ranges.</param>
/// <param name="prefersStacks">Whether a list of qubits whose length changes becomes a stack.</param>
internal sealed class Covering(Workshop shop, Facts facts, bool prefersStacks = false)
{
    public Form Cover(Form? form, Shape shape)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Cover, form, shape);
        shop.Spend();
        switch (form, shape)
        {
            case (KeptForm kept, _) when Shape.Same(kept.Shape, shape):
                return kept;
            case (KeptForm { Shape: PairShape kept }, _):
                return Cover(new PairForm(new KeptForm(kept.First), new KeptForm(kept.Second)), shape);
            case (KeptForm kept, _):
                return Cover(new Covering(shop, Facts.None).Cover(null, kept.Shape), shape);
            case (_, PairShape pair):
                return new PairForm(
                    Cover((form as PairForm)?.First, pair.First),
                    Cover((form as PairForm)?.Second, pair.Second)
                );
            case (_, SumShape sum):
                var (left, right) = facts.Narrow(sum);
                return new SumForm(
                    CoverSide((form as SumForm)?.Left, left),
                    CoverSide((form as SumForm)?.Right, right)
                );
            case (_, FoldShape fold):
                return Checked(
                    new FoldForm(fold.Type, Cover((form as FoldForm)?.Content, fold.Content)),
                    fold.Type
                );
            case (_, NatShape nat):
                return Hull(form as NatForm, facts.Narrow(nat));
            case (_, ListShape list):
                return Checked(CoverList(form as ListForm, list), list.Type);
            default:
                return shape is QubitShape ? Form.Qubit : Form.Unit;
        }
    }

    /// <summary>The least form that holds the values of two.</summary>
    public Form? Union(Form? a, Form? b)
    {
        if (a is null || b is null || a.Equals(b))
            return a ?? b;

        // The names in this shape mean nothing: no fact is known of them.
        Expression[] cells = [.. b.Capacities().Select(capacity => shop.NewCell("", capacity).Value)];
        return Cover(a, b.On(new Wire[b.Width], cells));
    }

    public Form Checked(Form form, Inductive type) =>
        form.Cells > 0 && (long)form.Width + form.Cells > shop.Options.LargestLayout
            ? throw new LayoutTooLargeException(
                type,
                (long)form.Width + form.Cells,
                Sizes.Of(form).Values.Max(),
                shop.Place
            )
            : form;

    private static NatForm Hull(NatForm? form, NatShape number) =>
        new(Math.Min(form?.Min ?? number.Min, number.Min), Math.Max(form?.Max ?? 0, number.Max));

    private Form? CoverSide(Form? form, Shape? shape) => shape is null ? form : Cover(form, shape);

    private ListForm CoverList(ListForm? form, ListShape list)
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
            var item = front.Concat(slots).Aggregate(earlier.Aggregate((Form?)null, Union), Cover);
            return new(list.Type, length, [item!], isStack: true);
        }

        List<Shape> items = [.. front, .. slots];
        var forms = Enumerable
            .Range(0, (int)length.Max)
            .Select(i => CoverSide(earlier.ElementAtOrDefault(i), items.ElementAtOrDefault(i))!);
        return new(list.Type, length, [.. forms], isStack: false);
    }
}
