using Qplc.Language.Core;

namespace Qplc.Language.Symbols;

/// <summary>
/// Collects the core procedures of a program, nested ones included, in one flat table. Which of
/// them a name refers to at some point is the business of <see cref="Scope"/>.
/// </summary>
/// <param name="library">
/// A suffix for the names of a library's procedures, so that the plain names stay free for the
/// program. It is empty for the program itself.
/// </param>
internal sealed class ProcedureTable(string library)
{
    private readonly Dictionary<string, int> declarationCounts = [];
    private readonly Dictionary<string, Procedure> procedures = [];

    public IReadOnlyDictionary<string, Procedure> ByName => procedures;

    /// <summary>Gives <c>f</c>, <c>f#2</c>, ... or in a library <c>f#std</c>, <c>f#std2</c>, ...</summary>
    public string NewUniqueName(string name)
    {
        var count = declarationCounts.GetValueOrDefault(name) + 1;
        declarationCounts[name] = count;
        if (count > 1)
            return $"{name}#{library}{count}";
        if (library != "")
            return $"{name}#{library}";
        return name;
    }

    public void Add(Procedure procedure) => procedures.Add(procedure.Name, procedure);

    public void AddAll(ProcedureTable other)
    {
        foreach (var procedure in other.procedures.Values)
            Add(procedure);
    }
}
