using System.Numerics;

namespace Qplc.Runtime.Kernels;

/// <summary>
/// A matrix, row by row, that acts where every control is 1. The first target is the most significant bit of its indices.
/// </summary>
internal readonly record struct Operator(Complex[] Matrix, int[] Targets, int[] Controls)
{
    /// <summary>The square of an entry that is only rounding, as cos(π/2) is.</summary>
    private const double Dust = 1e-30;

    public int Size => 1 << Targets.Length;

    public int[] Qubits => [.. Targets, .. Controls];

    public Complex this[int row, int column] => Matrix[row * Size + column];

    public bool IsZero(int row, int column) => ComplexSpan.Square(this[row, column]) <= Dust;

    /// <summary>The bit of a matrix index that belongs to a target.</summary>
    public int BitOf(int target) => 1 << (Targets.Length - 1 - target);

    public Operator Moved(Converter<int, int> place) =>
        new(Matrix, Array.ConvertAll(Targets, place), Array.ConvertAll(Controls, place));

    public Operator Conjugate() => this with { Matrix = Array.ConvertAll(Matrix, Complex.Conjugate) };

    /// <summary>The same gate as a plain matrix on these qubits, which include its own.</summary>
    public Operator Over(int[] qubits)
    {
        var size = 1 << qubits.Length;
        var matrix = new Complex[size * size];
        for (var i = 0; i < size; i++)
            matrix[i * size + i] = 1;
        return new Operator(matrix, qubits, []).Then(this);
    }

    /// <summary>This gate, which has no controls, followed by one on some of its qubits.</summary>
    public Operator Then(Operator next)
    {
        Complex[] product = [.. Matrix];
        var qubits = Targets;
        GateKernel.Apply(product, next.Moved(qubit => 2 * qubits.Length - 1 - Array.IndexOf(qubits, qubit)));
        return this with { Matrix = product };
    }
}
