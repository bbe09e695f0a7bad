namespace Qplc.Compiler.PartialValues;

/// <summary>
/// Measures a layout in the sizes that the bound limits: the value of a number, the length of a
/// list, and the height of a tree.
/// </summary>
internal static class LayoutSizes
{
    /// <summary>The largest size that the layout has room for at each position.</summary>
    public static Dictionary<Position, long> Of(StorageLayout root)
    {
        Dictionary<Position, long> sizes = [];
        Stack<(StorageLayout?, LayoutCursor)> pending = new([(root, LayoutCursor.Root)]);
        while (pending.TryPop(out var next))
        {
            var (layout, cursor) = next;
            switch (layout)
            {
                case NatStorage number:
                    Record(cursor.PositionOf(InternedType.Nat), number.Max);
                    break;
                case PairStorage pair:
                    pending.Push((pair.First, cursor.First));
                    pending.Push((pair.Second, cursor.Second));
                    break;
                case SumStorage sum:
                    pending.Push((sum.Left, cursor.Left));
                    pending.Push((sum.Right, cursor.Right));
                    break;
                case FoldStorage fold:
                    Record(cursor.PositionOf(fold.Type), cursor.DepthIn(fold.Type));
                    pending.Push((fold.Content, cursor.InsideTree(fold.Type)));
                    break;
                case ListStorage list:
                    Record(cursor.PositionOf(list.Type), list.Length.Max);
                    foreach (var item in list.Items)
                        pending.Push((item, cursor.InsideList(list.Type)));
                    break;
                case null or UnitStorage or QubitStorage or RealStorage or InvariantStorage:
                    break;
                default:
                    throw new UnreachableException($"Unknown layout {layout.GetType().Name}.");
            }
        }

        return sizes;

        void Record(Position position, long size) =>
            sizes[position] = Math.Max(size, sizes.GetValueOrDefault(position));
    }
}
