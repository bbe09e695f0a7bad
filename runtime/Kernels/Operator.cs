using System.Numerics;

namespace Qplc.Runtime.Kernels;

/// <summary>A matrix that acts on its targets wherever every control is 1.</summary>
/// <param name="Matrix">The entries, row by row.</param>
/// <param name="Targets">The first is the most significant bit of a row or column number.</param>
internal readonly record struct Operator(Complex[] Matrix, int[] Targets, int[] Controls)
{
    /// <summary>An entry whose square is this small is rounding error, as cos(π/2) is.</summary>
    private const double EpsilonSquared = 1e-30;

    /// <summary>The number of rows, and of columns.</summary>
    public int Size => 1 << Targets.Length;

    public int[] Qubits => [.. Targets, .. Controls];

    public Complex this[int row, int column] => Matrix[row * Size + column];

    public bool IsZero(int row, int column) =>
        ComplexSpan.SquaredMagnitude(this[row, column]) <= EpsilonSquared;

    /// <summary>The bit of a row number that belongs to <c>Targets[target]</c>, as a mask.</summary>
    public int BitOf(int target) => 1 << (Targets.Length - 1 - target);

    /// <summary>The qubit that the lowest 1 of a row number belongs to.</summary>
    public int TargetOfLowestBit(int row) => Targets[^(BitOperations.TrailingZeroCount(row) + 1)];

    public Operator MapQubits(Converter<int, int> map) =>
        new(Matrix, Array.ConvertAll(Targets, map), Array.ConvertAll(Controls, map));

    public Operator Conjugate() => this with { Matrix = Array.ConvertAll(Matrix, Complex.Conjugate) };

    /// <summary>The same gate, with no controls, on some qubits that include its own.</summary>
    public Operator ExpandTo(int[] qubits)
    {
        var size = 1 << qubits.Length;
        var identity = new Complex[size * size];
        for (var i = 0; i < size; i++)
            identity[i * size + i] = 1;
        return new Operator(identity, qubits, []).Then(this);
    }

    /// <summary>This gate, which has no controls, followed by one on some of its qubits.</summary>
    public Operator Then(Operator next)
    {
        // Seen as a state vector, the matrix has its row number in the high bits of the index.
        var qubits = Targets;
        var topBit = 2 * qubits.Length - 1;
        var onRows = next.MapQubits(qubit => topBit - Array.IndexOf(qubits, qubit));

        Complex[] product = [.. Matrix];
        GateKernel.Apply(product, onRows);
        return this with { Matrix = product };
    }
}
