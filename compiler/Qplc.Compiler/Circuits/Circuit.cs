using Qplc.Language.Layouts;

namespace Qplc.Compiler.Circuits;

/// <summary>A structured program on virtual wires and classical registers.</summary>
/// <param name="Inputs">The wires that are live at the start.</param>
/// <param name="Body">Ends with exactly the wires of <paramref name="Outputs"/> live.</param>
/// <param name="Outputs">The wires that hold the program's results.</param>
/// <param name="Result">
/// The final value of each bit of <c>result</c>. Legalisation adds the abort and overflow bits.
/// </param>
/// <param name="Layout">
/// How to read the results. It names an input by its position, and an output by its wire's id.
/// </param>
internal sealed record Circuit(
    ImmutableArray<Wire> Inputs,
    Block Body,
    ImmutableArray<Wire> Outputs,
    ImmutableArray<Condition> Result,
    ProgramLayout Layout
)
{
    /// <summary>The source's names of the inputs that the file takes as parameters.</summary>
    public ImmutableArray<string> OpenInputs { get; init; } = [];

    /// <summary>
    /// How many of the first bits of <c>result</c> the body writes itself, as the elements of a
    /// <see cref="RegisterArray"/>. Their entries in <see cref="Result"/> only keep their places.
    /// </summary>
    public int StoredResultBits { get; init; }

    /// <summary>The work on qubits that legalisation has had to add to the source's own.</summary>
    public ImmutableArray<ForcedOperation> Forced { get; init; } = [];

    /// <summary>How many of its wires are the cells of a pool that run-time indices reach.</summary>
    public int PoolSize { get; init; }

    public Circuit WithForced(IEnumerable<ForcedOperation> more) =>
        this with
        {
            Forced = Forced.AddRange(more),
        };

    /// <summary>Adds a bit to <c>result</c> that says whether the run stopped early.</summary>
    public Circuit WithStopBit(StopReason reason, Condition hasStopped)
    {
        var bit = Result.Length;
        var layout = reason switch
        {
            StopReason.Abort => Layout with { AbortBit = bit },
            StopReason.Overflow => Layout with { OverflowBit = bit },
            _ => throw new UnreachableException($"No bit of the result reports {reason}."),
        };
        layout = layout with { ResultWidth = bit + 1 };
        return this with { Result = Result.Add(hasStopped), Layout = layout };
    }
}
