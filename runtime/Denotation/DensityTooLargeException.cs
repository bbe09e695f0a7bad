using Qplc.Language.Core;
using Qplc.Language.Diagnostics;

namespace Qplc.Runtime.Denotation;

/// <summary>Thrown where the source is out of sight. <see cref="Locate"/> gives it a place.</summary>
internal sealed class DensityTooLargeException(int qubits)
    : Exception(
        $"a density matrix on {qubits} qubits has more than the limit of {DensityFactor.MaxEntries} entries that are not zero"
    )
{
    private const int Code = 2201;

    public static T Locate<T>(CoreProgram program, Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (DensityTooLargeException failure)
        {
            throw DiagnosticException.Limit(
                Code,
                new(program.Source, 0, 0),
                failure.Message,
                "'qplc run' holds far larger states"
            );
        }
    }
}
