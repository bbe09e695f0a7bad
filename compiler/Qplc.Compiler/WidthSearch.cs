using Qplc.Compiler.Options;
using Qplc.Compiler.Specialisation;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler;

/// <summary>
/// Fits a circuit of the level <c>device</c> into <see cref="PipelineOptions.MaxQubits"/>. It gives
/// up time before it gives up the source's order. Until one fits, it tries:
/// <list type="number">
/// <item>reusing qubits although that means waiting for them;</item>
/// <item>also starting wires late and ending them early, with each qubit's order kept.</item>
/// </list>
/// </summary>
internal sealed class WidthSearch(Pipeline pipeline, PipelineOptions options, int maxQubits)
{
    /// <summary>Returns the first that fits, or else the narrowest.</summary>
    public Attempt Narrow(Attempt tooWide)
    {
        var narrowest = tooWide;
        foreach (var attempt in AllAttempts(tooWide.Specialised))
        {
            if (attempt.Qubits < narrowest.Qubits)
                narrowest = attempt;
            if (narrowest.Qubits <= maxQubits)
                break;
        }

        return narrowest;
    }

    private IEnumerable<Attempt> AllAttempts(SpecialisedProgram specialised)
    {
        foreach (var attempt in AtFallingWidths(specialised, reorders: false))
            yield return attempt;
        foreach (var attempt in AtFallingWidths(specialised, reorders: true))
            yield return attempt;
    }

    /// <summary>Legalisation may add spare qubits, which the allocator must then leave room for.</summary>
    private IEnumerable<Attempt> AtFallingWidths(SpecialisedProgram specialised, bool reorders)
    {
        var full = Lower(specialised, new(maxQubits, reorders));
        yield return full;

        var excess = full.Qubits - maxQubits;
        if (excess < maxQubits)
            yield return Lower(specialised, new(maxQubits - excess, reorders));
        yield return Lower(specialised, new(Width: 0, reorders));
    }

    private Attempt Lower(SpecialisedProgram specialised, Narrowing narrowing) =>
        Attempt.Of(pipeline, specialised, options with { Narrowing = narrowing });
}
