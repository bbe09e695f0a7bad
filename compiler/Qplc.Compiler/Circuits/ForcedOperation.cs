using Qplc.Language.Text;

namespace Qplc.Compiler.Circuits;

/// <summary>What a target lacks, so that the file must do something that the source does not.</summary>
internal enum ForcedCause
{
    /// <summary>A condition or a loop's variable is computed on a spare qubit.</summary>
    Logic,

    /// <summary>A measurement in a branch is made on every run.</summary>
    ConditionalMeasurement,

    /// <summary>A reset in a branch becomes a flip that depends on a measurement.</summary>
    ConditionalReset,

    /// <summary>A bit that some runs do not measure is first measured from a clean qubit.</summary>
    UnwrittenBit,

    /// <summary>A bit of the result is put on a spare qubit, and measured.</summary>
    ComputedResult,

    /// <summary>An endless loop tests a measured bit.</summary>
    EndlessLoop,

    /// <summary>A qubit is measured so that its reset meets a basis state.</summary>
    SuperposedReset,
}

/// <summary>Work on qubits that legalisation added at one place, and its cost.</summary>
internal sealed record ForcedOperation(SourceSpan Span, ForcedCause Cause, int Measurements, int Resets);
