namespace Qplc.Language.Support;

/// <summary>A key's value before and after a branch. Null means that the key is absent.</summary>
internal readonly record struct Change<T>(T? Before, T? After)
    where T : class;

/// <summary>
/// A map with an undo log. Running a branch and reverting it costs time in proportion to what the
/// branch sets, however large the map is.
/// </summary>
internal sealed class RevertibleMap<TKey, TValue>
    where TKey : notnull
    where TValue : class
{
    private readonly Dictionary<TKey, TValue> values = [];

    // The log of the innermost running branch, or null outside any branch.
    private Dictionary<TKey, Change<TValue>>? log;

    public IReadOnlyDictionary<TKey, TValue> Entries => values;

    /// <summary>An absent key reads as null, and setting null removes the key.</summary>
    public TValue? this[TKey key]
    {
        get => values.GetValueOrDefault(key);
        set
        {
            Log(key, value);
            Store(key, value);
        }
    }

    /// <summary>Runs a branch, restores the map, and returns what the branch had set.</summary>
    public Dictionary<TKey, Change<TValue>> RunAndRevert(Action branch)
    {
        var outerLog = log;
        Dictionary<TKey, Change<TValue>> changes = [];
        log = changes;
        try
        {
            branch();
            return changes;
        }
        finally
        {
            log = outerLog;
            foreach (var (key, change) in changes)
                Store(key, change.Before);
        }
    }

    private void Log(TKey key, TValue? value)
    {
        if (log is null)
            return;

        if (log.TryGetValue(key, out var earlier))
            log[key] = earlier with { After = value };
        else
            log[key] = new(Before: this[key], After: value);
    }

    private void Store(TKey key, TValue? value)
    {
        if (value is null)
            values.Remove(key);
        else
            values[key] = value;
    }
}
