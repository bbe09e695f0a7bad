using Qplc.Language.Syntax;

namespace Qplc.Language.Printing;

/// <summary>Gives things distinct names that QPL accepts, each as near to its own as is free.</summary>
/// <param name="reserved">Names that mean something else where these will stand.</param>
internal sealed class NameTable<T>(IEnumerable<string> reserved)
    where T : notnull
{
    private readonly HashSet<string> taken = [.. reserved, .. Keywords.Reserved, "_"];
    private readonly Dictionary<T, string> names = [];

    public IEnumerable<string> Names => names.Values;

    public string this[T thing] => names[thing];

    /// <summary>False if the thing has a name already.</summary>
    public bool TryAdd(T thing, string preferred)
    {
        if (names.ContainsKey(thing))
            return false;

        var name = preferred;
        for (var suffix = 2; !taken.Add(name); suffix++)
            name = $"{preferred}_{suffix}";
        names[thing] = name;
        return true;
    }
}
