namespace Qplc.Fuzz.Generation;

/// <summary>What the blocks of one program share while it is written.</summary>
/// <param name="isEndless">
/// Whether loops and recursion go on for as long as a coin says. Otherwise each has a little fuel, which the compiler cannot see
/// behind the coin. An endless program keeps no qubits in inductive types, so that its states stay small.
/// </param>
internal sealed class Draft(bool isEndless)
{
    /// <summary>How many qubits may be added to inductive values, over all rounds of all loops.</summary>
    private int growthLeft = 6;
    private int names;

    public bool IsEndless { get; } = isEndless;

    public List<string> Declarations { get; } = [];

    public List<string> Procedures { get; } = [];

    /// <summary>The finished procedures that return their parameters, which any later statement may call again.</summary>
    public List<(string Name, ImmutableArray<Sort> Parameters)> Reusable { get; } = [];

    public HashSet<Feature> Features { get; } = [];

    public string Name(string prefix) => $"{prefix}{++names}";

    public Local Local(Sort sort)
    {
        Mention(sort);
        return new(Name(sort.Prefix), sort);
    }

    public void Declare(string declaration)
    {
        if (!Declarations.Contains(declaration))
            Declarations.Add(declaration);
    }

    public bool TryGrow(int qubits)
    {
        if (qubits > growthLeft)
            return false;
        growthLeft -= qubits;
        return true;
    }

    private void Mention(Sort sort)
    {
        Features.UnionWith(sort.Features());
        if (sort.Declaration is { } declaration)
            Declare(declaration);
        foreach (var argument in sort.Arguments)
            Mention(argument);
    }
}

internal sealed record Local(string Name, Sort Sort)
{
    public string Typed => $"{Name} : {Sort.Text}";

    public static string Names(IEnumerable<Local> locals) =>
        string.Join(", ", locals.Select(local => local.Name));
}
