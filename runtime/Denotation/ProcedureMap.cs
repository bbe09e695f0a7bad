using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Language.Core;
using Qplc.Runtime.Denotation.Matrices;

namespace Qplc.Runtime.Denotation;

/// <summary>The denotation of a procedure, as a table with a column for each shape of input.</summary>
internal sealed record ProcedureMap(
    string Name,
    QplType Input,
    QplType Output,
    ImmutableArray<MapColumn> Columns
)
{
    /// <summary>A block lists its operators only up to this many qubits, input and output together.</summary>
    public const int MaxQubits = 10;

    /// <summary>Tabulates a procedure on its inputs up to a size.</summary>
    public static ProcedureMap Of(CoreProgram program, Procedure procedure, int size, long maxSteps)
    {
        ProcedureMapBuilder builder = new(program, procedure);
        return DensityTooLargeException.BlameOn(program, () => builder.Build(size, maxSteps));
    }

    /// <summary>The Choi matrix Σ |i⟩⟨j| ⊗ Φ(|i⟩⟨j|) of the map Φ with these Kraus operators.</summary>
    public static Matrix<Complex> Choi(IEnumerable<Matrix<Complex>> kraus) =>
        kraus.Select(ChoiOfOneOperator).Aggregate((sum, term) => sum + term);

    /// <summary>v v†, where v is the operator's columns stacked into one.</summary>
    private static Matrix<Complex> ChoiOfOneOperator(Matrix<Complex> kraus)
    {
        var stacked = Matrix<Complex>.Build.DenseOfColumnArrays(kraus.ToColumnMajorArray());
        return stacked.ConjugateTransposeAndMultiply(stacked);
    }
}
