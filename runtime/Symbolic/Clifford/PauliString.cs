namespace Qplc.Runtime.Symbolic.Clifford;

/// <summary>The operator X^X · Z^Z on one qubit.</summary>
internal readonly record struct PauliFactor(int Qubit, bool X, bool Z)
{
    public char Letter => "IXZY"[Convert.ToInt32(X) + 2 * Convert.ToInt32(Z)];

    /// <summary>A factor on the same qubit that anticommutes with this one.</summary>
    public PauliFactor Anticommuting => new(Qubit, X: !X, Z: X);
}

/// <summary>The operator i^Phase times its factors, which are on different qubits.</summary>
internal sealed record PauliString(IReadOnlyList<PauliFactor> Factors, int Phase)
{
    /// <summary>The product of the letters X, Y and Z that the factors stand for, with sign +.</summary>
    public static PauliString Observable(IReadOnlyList<PauliFactor> factors) =>
        new(factors, factors.Count(factor => factor.X && factor.Z) & 3);

    public static PauliString Z(int qubit) => Observable([new(qubit, X: false, Z: true)]);

    public PauliString Relabel(Func<int, int> label)
    {
        var moved = Factors.Select(factor => factor with { Qubit = label(factor.Qubit) });
        return new([.. moved], Phase);
    }
}
