using Qplc.Language.Core;

namespace Qplc.Runtime.Tracing;

/// <summary>Converts between a value of a list type and its items.</summary>
internal static class PaperList
{
    public static PaperValue Of(IEnumerable<PaperValue> items, QplType type)
    {
        var unfolded = (SumType)((InductiveType)type).Unfold();
        FoldedValue Construct(Side side, PaperValue content) =>
            new(type, new InjectedValue(side, unfolded, content));

        var list = Construct(Side.Left, PaperValue.Unit);
        foreach (var item in items.Reverse())
            list = Construct(Side.Right, new PairValue(item, list));
        return list;
    }

    public static List<PaperValue> Items(this PaperValue list)
    {
        List<PaperValue> items = [];
        while (list is FoldedValue { Content: InjectedValue { Content: PairValue cell } })
        {
            items.Add(cell.First);
            list = cell.Second;
        }

        return items;
    }
}
