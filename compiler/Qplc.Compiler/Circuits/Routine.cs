namespace Qplc.Compiler.Circuits;

/// <summary>
/// A procedure, specialised to one storage layout of its argument. It never calls itself, even
/// through others. It sees only its own wires and registers, and never writes a parameter.
/// </summary>
internal sealed class Routine(
    string hint,
    ImmutableArray<Wire> inputs,
    ImmutableArray<Register> parameters,
    Block body,
    ImmutableArray<Wire> outputs,
    ImmutableArray<Register> results
)
{
    /// <summary>The procedure's name in the source, not yet safe to print.</summary>
    public string Hint { get; } = hint;

    public ImmutableArray<Wire> Inputs { get; } = inputs;

    public ImmutableArray<Register> Parameters { get; } = parameters;

    /// <summary>Ends with exactly the wires of <see cref="Outputs"/> live.</summary>
    public Block Body { get; } = body;

    public ImmutableArray<Wire> Outputs { get; } = outputs;

    /// <summary>The registers whose final values the caller gets. None is a parameter.</summary>
    public ImmutableArray<Register> Results { get; } = results;

    /// <summary>How many bits the results take together.</summary>
    public int ResultWidth => Results.Sum(result => result.Width);

    public Routine WithBody(Block newBody) => new(Hint, Inputs, Parameters, newBody, Outputs, Results);
}
