using Qplc.Language.Lowering;

namespace Qplc.Language.Symbols;

/// <summary>
/// Collects the bound procedures of a program, nested ones included, in one flat table. Which of
/// them a name refers to at some point is the business of <see cref="Scope"/>.
/// </summary>
internal sealed class ProcedureTable
{
    private readonly Dictionary<string, int> declarationCounts = [];
    private Dictionary<string, BoundProcedure> procedures = [];
    private string library = "";

    public IReadOnlyDictionary<string, BoundProcedure> ByName => procedures;

    /// <summary>
    /// A view of the same table that puts a suffix on names, so that a library's procedures leave the
    /// plain names free for the program.
    /// </summary>
    public ProcedureTable ForLibrary(string name) => new() { procedures = procedures, library = name };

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

    public void Add(BoundProcedure procedure) => procedures.Add(procedure.Header.Name, procedure);
}
