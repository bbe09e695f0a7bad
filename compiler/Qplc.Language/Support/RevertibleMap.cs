namespace Qplc.Language.Support;

/// <summary>A key's value before and after a branch. A null is no value.</summary>
internal readonly record struct Change<T>(T? Before, T? After)
    where T : class;

/// <summary>A map in which a branch can be tried and taken back, at a cost that follows the branch's size and not the map's.</summary>
internal sealed class RevertibleMap<TKey, TValue>
    where TKey : notnull
    where TValue : class
{
    private readonly Dictionary<TKey, TValue> values = [];
    private Dictionary<TKey, Change<TValue>>? changes;

    public IReadOnlyDictionary<TKey, TValue> Entries => values;

    public TValue? this[TKey key]
    {
        get => values.GetValueOrDefault(key);
        set
        {
            changes?[key] = new(
                changes.TryGetValue(key, out var earlier) ? earlier.Before : this[key],
                value
            );
            Store(key, value);
        }
    }

    /// <summary>Runs a branch, puts the map back as it was, and gives the keys that the branch set.</summary>
    public Dictionary<TKey, Change<TValue>> Try(Action branch)
    {
        var outer = changes;
        var own = changes = [];
        try
        {
            branch();
            return own;
        }
        finally
        {
            changes = outer;
            foreach (var (key, change) in own)
                Store(key, change.Before);
        }
    }

    private void Store(TKey key, TValue? value)
    {
        if (value is null)
            values.Remove(key);
        else
            values[key] = value;
    }
}
