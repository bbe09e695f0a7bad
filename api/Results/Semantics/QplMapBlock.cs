using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.Denotation;

namespace Qplc.Api;

/// <summary>The part of a map between one input value and one output value: x ↦ Σ K x K†.</summary>
public sealed class QplMapBlock
{
    private readonly MapBlock block;
    private readonly List<Matrix<Complex>> kraus;

    internal QplMapBlock(MapBlock block, QplPicture picture)
    {
        this.block = block;
        kraus = [.. block.Kraus];

        // The Heisenberg picture's operators are the adjoints of the Schrödinger picture's.
        if (picture == QplPicture.Heisenberg)
            kraus = kraus.ConvertAll(each => each.ConjugateTranspose());
    }

    /// <summary>The output value, in source syntax.</summary>
    public string Value => block.Value;

    /// <summary>How many qubits it holds.</summary>
    public int Qubits => block.Qubits;

    /// <summary>How likely it is, from a maximally mixed input.</summary>
    public double Probability => block.Probability;

    /// <summary>The Kraus operators K. There are none past <see cref="QplProcedureMap.MaxQubits"/>.</summary>
    public IReadOnlyList<QplMatrix> Kraus => kraus.ConvertAll(each => new QplMatrix(each));

    /// <summary>Builds the Choi matrix Σ |i⟩⟨j| ⊗ Φ(|i⟩⟨j|), or gives null if there are no operators.</summary>
    public QplMatrix? Choi()
    {
        if (kraus.Count == 0)
            return null;
        return new(ProcedureMap.Choi(kraus));
    }
}
