using System.Numerics;
using static Qplc.Compiler.Tests.Synthesis.ReferenceGates;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Tests.Synthesis;

/// <summary>Unitaries with the kinds of structure that synthesis looks for, or may trip over.</summary>
internal sealed class RandomMatrices(Random random)
{
    public Unitary OfFamily(string family, int size) =>
        family switch
        {
            "random" => Haar(size),
            "permutation" => Permutation(Shuffle(size)),
            "diagonal" => Diagonal(size, () => Math.Tau * random.NextDouble()),
            "product" => Haar(2).KroneckerProduct(Haar(size / 2)),
            "repeated" => WithEigenphases(size, () => random.Next(3) * Math.PI / 2),
            "controlled" => Haar(size / 2).DiagonalStack(Unitary.Build.DenseIdentity(size / 2)),
            "fourier" => Fourier(size),
            _ => throw new ArgumentOutOfRangeException(nameof(family)),
        };

    /// <summary>The Q factor of a matrix of Gaussian entries.</summary>
    public Unitary Haar(int size)
    {
        var gaussian = Unitary.Build.Dense(size, size, (_, _) => Gaussian());
        return gaussian.QR().Q;
    }

    public Unitary NearIdentity(int size, double distance) =>
        WithEigenphases(size, () => distance * random.NextDouble());

    /// <summary>The numbers below the count, in a random order.</summary>
    public int[] Shuffle(int count)
    {
        var items = Enumerable.Range(0, count).ToArray();
        random.Shuffle(items);
        return items;
    }

    private Unitary WithEigenphases(int size, Func<double> nextPhase)
    {
        var basis = Haar(size);
        return basis * Diagonal(size, nextPhase) * basis.ConjugateTranspose();
    }

    private static Unitary Diagonal(int size, Func<double> nextPhase) =>
        Unitary.Build.DenseDiagonal(size, size, _ => Cis(nextPhase()));

    private static Unitary Fourier(int size)
    {
        Complex Entry(int row, int column) => Cis(Math.Tau * row * column / size);
        return Unitary.Build.Dense(size, size, Entry) / Math.Sqrt(size);
    }

    private Complex Gaussian()
    {
        var direction = Cis(Math.Tau * random.NextDouble());
        return direction * Math.Sqrt(-Math.Log(random.NextDouble()));
    }
}
