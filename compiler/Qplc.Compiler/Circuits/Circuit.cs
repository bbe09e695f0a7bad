using Qplc.Language.Layouts;

namespace Qplc.Compiler.Circuits;

/// <summary>A structured program on virtual wires and classical registers.</summary>
/// <param name="Inputs">The wires that are live at the start, which the layout's inputs name by their ids.</param>
/// <param name="Body">Ends with exactly the wires of <paramref name="Outputs"/> live.</param>
/// <param name="Outputs">The wires that the layout's outputs name by their ids.</param>
/// <param name="Result">The value of each bit of <c>result</c> at the end. The abort and overflow bits are not yet among them.</param>
/// <param name="Layout">How to read the results.</param>
internal sealed record Circuit(
    ImmutableArray<Wire> Inputs,
    ImmutableArray<Operation> Body,
    ImmutableArray<Wire> Outputs,
    ImmutableArray<Condition> Result,
    ProgramLayout Layout
)
{
    /// <summary>The circuit with one more bit of <c>result</c>, which says that the run stopped for this reason.</summary>
    public Circuit Reporting(StopReason reason, Condition stopped)
    {
        var layout = Layout with { ResultWidth = Result.Length + 1 };
        layout =
            reason == StopReason.Abort
                ? layout with
                {
                    AbortBit = Result.Length,
                }
                : layout with
                {
                    OverflowBit = Result.Length,
                };
        return this with { Result = Result.Add(stopped), Layout = layout };
    }
}

/// <summary>
/// A procedure specialised to one shape of argument. Routines never call themselves, even through others. One sees only its
/// own wires and registers, and never writes a parameter.
/// </summary>
internal sealed class Routine(
    string hint,
    ImmutableArray<Wire> inputs,
    ImmutableArray<Register> parameters,
    ImmutableArray<Operation> body,
    ImmutableArray<Wire> outputs,
    ImmutableArray<Register> results
)
{
    /// <summary>The procedure's name in the source, not yet safe to print.</summary>
    public string Hint { get; } = hint;

    public ImmutableArray<Wire> Inputs { get; } = inputs;

    public ImmutableArray<Register> Parameters { get; } = parameters;

    /// <summary>Ends with exactly the wires of <see cref="Outputs"/> live.</summary>
    public ImmutableArray<Operation> Body { get; } = body;

    public ImmutableArray<Wire> Outputs { get; } = outputs;

    /// <summary>The registers whose final values the caller receives. None is a parameter.</summary>
    public ImmutableArray<Register> Results { get; } = results;

    public Routine With(Block newBody) => new(Hint, Inputs, Parameters, newBody, Outputs, Results);
}
