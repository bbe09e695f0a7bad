namespace Qplc.Fuzz.Generation;

/// <summary>What all the blocks of one program share while it is written.</summary>
internal sealed class ProgramBuilder(Dialect dialect, bool isUnbounded)
{
    private readonly List<string> declarations = [];
    private readonly List<string> procedures = [];

    /// <summary>How many more qubits may go into inductive values, over all iterations of all loops.</summary>
    private int qubitBudget = 6;

    private int nameCount;

    /// <summary>
    /// Whether loops and recursion go on for as long as a coin says. Such a program keeps no qubits
    /// in inductive types, so that its states stay small. In any other, each loop has a little fuel,
    /// which the compiler cannot see behind the coin.
    /// </summary>
    public bool IsUnbounded { get; } = isUnbounded;

    public bool IsSugared => dialect == Dialect.Sugared;

    /// <summary>The finished procedures that return their parameters. Any statement may call them.</summary>
    public List<(string Name, ImmutableArray<DataType> Parameters)> ReusableProcedures { get; } = [];

    public HashSet<Feature> Features { get; } = [];

    public string NewName(string prefix)
    {
        nameCount++;
        return $"{prefix}{nameCount}";
    }

    public Local NewLocal(DataType type)
    {
        UseType(type);
        return new Local(NewName(type.NamePrefix), type);
    }

    /// <summary>Adds a type, a gate or a library procedure, unless the program has it already.</summary>
    public void Declare(string declaration)
    {
        if (!declarations.Contains(declaration))
            declarations.Add(declaration);
    }

    /// <param name="index">The <c>^n</c> that limits the depth of recursion, if there is one.</param>
    public void Define(Signature signature, BlockBuilder body, string index = "")
    {
        var inputs = string.Join(", ", signature.Inputs.Select(input => input.Annotated));
        var outputs = string.Join(", ", signature.Outputs.Select(output => output.Annotated));
        procedures.Add($"proc {signature.Name}{index} :: {inputs} -> {outputs} {body.Braced}");
    }

    /// <summary>Takes qubits from the budget for inductive values, if that many are left.</summary>
    public bool TryReserveQubits(int count)
    {
        if (count > qubitBudget)
            return false;
        qubitBudget -= count;
        return true;
    }

    public string ToText(BlockBuilder main) =>
        string.Join("\n", [.. declarations, .. procedures, main.Text]) + "\n";

    private void UseType(DataType type)
    {
        Features.UnionWith(type.Features());
        if (type.Declaration is { } declaration)
            Declare(declaration);
        foreach (var argument in type.Arguments)
            UseType(argument);
    }
}
