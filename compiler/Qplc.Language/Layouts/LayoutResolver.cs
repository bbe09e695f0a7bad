using System.Diagnostics;
using Qplc.Language.Support;

namespace Qplc.Language.Layouts;

/// <summary>
/// Finds the shape that a value has in one run. It takes each choice and follows each link, and so
/// leaves only tuples, constructors and lists, of qubits, bits and numbers.
/// </summary>
internal sealed class LayoutResolver
{
    private static readonly ListLayout Placeholder = new([]);

    private readonly Func<int, bool> readBit;
    private bool isValid = true;

    private LayoutResolver(Func<int, bool> readBit) => this.readBit = readBit;

    /// <summary>Null if the bits are the code of no shape.</summary>
    /// <param name="readBit">It is asked only for the bits that decide the shape.</param>
    public static Layout? Resolve(Layout layout, Func<int, bool> readBit)
    {
        LayoutResolver resolver = new(readBit);
        var resolved = resolver.ResolveIn(layout, table: null);
        if (!resolver.isValid)
            return null;
        return resolved;
    }

    private static bool HasLinks(Layout cell) => cell.DescendantsAndSelf().Any(part => part is LinkLayout);

    private Layout ResolveIn(Layout layout, OpenTable? table)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(ResolveIn, layout, table);

        layout = Choose(layout, ref table);
        return layout switch
        {
            QubitLayout or BitLayout or NumberLayout or CounterLayout => layout,
            RealConstantLayout or RealLayout => layout,
            TupleLayout tuple => new TupleLayout(ResolveEach(tuple.Parts, table)),
            ConstructorLayout named => named with { Fields = ResolveEach(named.Fields, table) },
            ListLayout or ConsLayout => ResolveList(layout, table),
            _ => throw new UnreachableException(),
        };
    }

    private ImmutableArray<Layout> ResolveEach(ImmutableArray<Layout> parts, OpenTable? table) =>
        [.. parts.Select(part => ResolveIn(part, table))];

    private ListLayout ResolveList(Layout list, OpenTable? table)
    {
        List<Layout> front = [];
        while (list is ConsLayout cons)
        {
            front.Add(ResolveIn(cons.Head, table));
            list = Choose(cons.Tail, ref table);
        }

        if (list is not ListLayout rest)
            return Invalid();
        return new([.. front, .. ResolveEach(rest.Items, table)]);
    }

    /// <summary>Makes choices until the outermost form of a value is known.</summary>
    private Layout Choose(Layout layout, ref OpenTable? table)
    {
        while (true)
        {
            switch (layout)
            {
                case ChoiceLayout choice:
                    layout = readBit(choice.Bit) ? choice.WhenSet : choice.WhenClear;
                    break;
                case SelectionLayout selection:
                    layout = selection.Read(readBit) ?? Invalid();
                    break;
                case SlotsLayout list when list.Read(readBit) is { } items:
                    return new ListLayout(items);
                case SlotsLayout:
                    return Invalid();
                case TableLayout inner:
                    table = new(inner.Cells, Visited: []);
                    layout = inner.Root;
                    break;
                case LinkLayout link:
                    layout = Follow(link, table);
                    break;
                default:
                    return layout;
            }
        }
    }

    /// <summary>A cell with links may be reached only once, so no value is endless or exponential.</summary>
    private Layout Follow(LinkLayout link, OpenTable? table)
    {
        if (table is null || link.Index.Read(readBit) is not { } index)
            return Invalid();
        if (index < 0 || index >= table.Cells.Length)
            return Invalid();

        var cell = table.Cells[(int)index];
        if (!table.Visited.Add(index) && HasLinks(cell))
            return Invalid();
        return cell;
    }

    private ListLayout Invalid()
    {
        isValid = false;
        return Placeholder;
    }

    private sealed record OpenTable(ImmutableArray<Layout> Cells, HashSet<long> Visited);
}
