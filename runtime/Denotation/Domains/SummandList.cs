using Qplc.Language.Core;

namespace Qplc.Runtime.Denotation.Domains;

/// <summary>Converts between a summand of a list type and the summands of its items.</summary>
internal static class SummandList
{
    public static Summand Of(IEnumerable<Summand> items)
    {
        var list = Summand.Inject(Side.Left, Summand.Unit);
        foreach (var item in items.Reverse())
            list = Summand.Inject(Side.Right, Summand.Pair(item, list));
        return list;
    }

    public static List<Summand> Items(this Summand list)
    {
        List<Summand> items = [];
        while (list.Open() is (Side.Right, var cell))
        {
            var (head, tail) = cell.Unpair();
            items.Add(head);
            list = tail;
        }

        return items;
    }
}
