namespace Qplc.Runtime.Symbolic.Source;

/// <summary>A list of known length, whose items can be read and replaced in logarithmic time.</summary>
internal sealed class ListValue : SymbolicValue
{
    private readonly ImmutableList<SymbolicValue> items;

    /// <summary>The items before this one are not part of the list, which makes a tail free.</summary>
    private readonly int start;

    private ListValue(ImmutableList<SymbolicValue> items, int start, bool mayHaveQubits)
        : base(mayHaveQubits)
    {
        this.items = items;
        this.start = start;
    }

    public static ListValue Empty { get; } = new([], 0, mayHaveQubits: false);

    public int Length => items.Count - start;

    public ListValue Tail => new(items, start + 1, MayHaveQubits);

    public SymbolicValue this[int index] => items[start + index];

    public ListValue With(int index, SymbolicValue item)
    {
        if (this[index] == item)
            return this;
        return new(items.SetItem(start + index, item), start, MayHaveQubits || item.MayHaveQubits);
    }

    public ListValue Prepend(List<SymbolicValue> front)
    {
        if (front.Count == 0)
            return this;

        var mayHaveQubits = MayHaveQubits || front.Exists(item => item.MayHaveQubits);
        return new(items.InsertRange(start, front), start, mayHaveQubits);
    }
}
