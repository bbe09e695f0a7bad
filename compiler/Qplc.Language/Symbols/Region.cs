using Qplc.Language.Core;

namespace Qplc.Language.Symbols;

/// <summary>Collects the variables whose earlier values some block uses, such as a loop's body.</summary>
/// <param name="firstSerial">The <see cref="Local.Serial"/> of the first binding inside it.</param>
internal sealed class Region(int firstSerial)
{
    private readonly Dictionary<string, Local> reads = [];

    public IEnumerable<Local> Reads => reads.Values;

    public ImmutableArray<TypedVariable> Variables => [.. Reads.Select(local => local.Typed)];

    public bool HasRead(string name) => reads.ContainsKey(name);

    public void NoteRead(Local local)
    {
        if (local.Serial < firstSerial && !local.IsPoisoned)
            reads.TryAdd(local.Name, local);
    }
}
