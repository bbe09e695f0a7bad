using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Noise;

namespace Qplc.Verifier.Comparison;

/// <summary>How to check a file against its source.</summary>
internal sealed record VerifyOptions
{
    /// <summary>The bound to hold the file to, in place of its header's.</summary>
    public int? Bound { get; init; }

    /// <summary>A file that overflows with more than this probability is different.</summary>
    public double? MaxOverflow { get; init; }

    /// <summary>The trace distance that is allowed, on the worst input.</summary>
    public double Tolerance { get; init; } = Verification.Tolerance;

    /// <inheritdoc cref="Question.Reference"/>
    public ReferenceCompiler? Reference { get; init; }

    /// <summary>For a file that has lost its header: the layout that it was compiled with.</summary>
    public ProgramLayout? Layout { get; init; }

    /// <summary>
    /// If given, the file is also run with these errors, to find its fidelity. The verdict is still
    /// that of the run without them.
    /// </summary>
    public NoiseModel? Noise { get; init; }

    /// <summary>Asks for a sampled check in place of the exact one.</summary>
    public Sampling? Sampling { get; init; }

    /// <inheritdoc cref="Question.FirstMethod"/>
    public IComparisonMethod? FirstMethod { get; init; }

    /// <summary>Opens a file that the checked one includes.</summary>
    public Func<string, SourceText?> ReadFile { get; init; } = _ => null;
}
