using Qplc.Language.Core;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Denotation.Matrices;

/// <summary>
/// A matrix has more than <see cref="DensityFactor.MaxEntries"/> entries. The matrix code does not
/// know which program it is working for, so <see cref="BlameOn"/> makes the diagnostic.
/// </summary>
internal sealed class DensityTooLargeException(int qubitCount)
    : Exception($"A density matrix on {qubitCount} qubits has too many entries.")
{
    public int QubitCount { get; } = qubitCount;

    /// <summary>Runs a computation, and turns this failure into a diagnostic on the program.</summary>
    public static T BlameOn<T>(CoreProgram program, Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (DensityTooLargeException failure)
        {
            var qubits = failure.QubitCount;
            throw RuntimeDiagnostics.DensityTooLarge(program.Source, qubits, DensityFactor.MaxEntries);
        }
    }
}
