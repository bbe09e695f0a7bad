using Qplc.Language.Core;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// The maps that the terms on lists denote. One gives null where its term aborts.
/// </summary>
internal static class ListMeaning
{
    private const int MaxNewQubits = 100_000;

    /// <summary>The state of <c>new qbit[count]</c>.</summary>
    public static Density FreshQubits(NewQubits term, long count)
    {
        if (count > MaxNewQubits)
            throw RuntimeDiagnostics.TooManyQubitsToDenote(term.Span, count, MaxNewQubits);
        return Density.Zeros((int)count);
    }

    /// <summary>Whether some indices name different items of a list.</summary>
    public static bool AreValid(IReadOnlyCollection<long> indices, int length) =>
        indices.All(index => index < length) && indices.Distinct().Count() == indices.Count;

    /// <summary>The items at none of the indices.</summary>
    public static List<T> Without<T>(List<T> items, IReadOnlyCollection<long> indices) =>
        [.. items.Where((_, index) => !indices.Contains(index))];

    /// <summary>Undoes <see cref="Without"/>, given an item for each index.</summary>
    public static List<T> With<T>(List<T> rest, IEnumerable<long> indices, IEnumerable<T> inserted)
    {
        List<T> items = [.. rest];
        foreach (var (index, item) in indices.Zip(inserted).OrderBy(pair => pair.First))
            items.Insert((int)index, item);
        return items;
    }

    public static Component NewQubits(NewQubits term, Component input)
    {
        var (block, state) = input.Unbind(term.Count, out var count);
        var fresh = FreshQubits(term, count.Number);
        var list = SummandList.Of(Enumerable.Repeat(Summand.Qubit, fresh.QubitCount));
        return new Component(block, state.Tensor(fresh)).Bind(term.Target, list);
    }

    public static Component Length(ListLength term, Component input)
    {
        var length = input.Block[term.List].Items().Count;
        return input.Bind(term.Target, Summand.Numeral(length));
    }

    public static Component? CopyItem(CopyItem term, Component input)
    {
        var items = input.Block[term.List].Items();
        var rest = input.Unbind(term.Index, out var index);
        if (index.Number >= items.Count)
            return null;
        return rest.Bind(term.Target, items[(int)index.Number]);
    }

    public static Component? Take(TakeItems term, Component input)
    {
        var indices = ValuesOf(term.Indices, input);
        var output = input.Unbind(term.List, out var list);
        var items = list.Items();
        if (!AreValid(indices, items.Count))
            return null;

        // Each item's qubits move from their place in the list to the end, and are bound there.
        var qubitCounts = items.ConvertAll(item => item.QubitCount);
        foreach (var (name, index) in term.Items.Zip(indices))
        {
            var item = items[(int)index];
            qubitCounts[(int)index] = 0;
            var state = output.State.SwapLast(item.QubitCount, qubitCounts.Skip((int)index).Sum());
            output = new Component(output.Block, state).Bind(name, item, qubitCounts.Sum());
        }

        return output.Bind(term.Rest, SummandList.Of(Without(items, indices)));
    }

    public static Component Put(PutItems term, Component input)
    {
        var indices = ValuesOf(term.Indices, input);
        foreach (var name in term.Indices)
            input = input.Unbind(name, out _);

        var output = input.Unbind(term.Rest, out var rest);
        var items = rest.Items();
        foreach (var (index, name) in indices.Zip(term.Items).OrderBy(pair => pair.First))
        {
            var (block, state) = output.Unbind(name, out var item, QubitCount(items));
            var qubitsAfter = QubitCount(items.Skip((int)index));
            output = new Component(block, state.SwapLast(qubitsAfter, item.QubitCount));
            items.Insert((int)index, item);
        }

        return output.Bind(term.List, SummandList.Of(items));
    }

    private static List<long> ValuesOf(ImmutableArray<Variable> indices, Component input) =>
        [.. indices.Select(index => input.Block[index].Number)];

    private static int QubitCount(IEnumerable<Summand> items) => items.Sum(item => item.QubitCount);
}
