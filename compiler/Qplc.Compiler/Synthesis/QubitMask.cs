namespace Qplc.Compiler.Synthesis;

/// <summary>
/// Sets of qubits as the bits of a matrix index. The first qubit of a list is the most significant
/// bit, and the last is bit 0.
/// </summary>
internal static class QubitMask
{
    public static int[] Select(int[] qubits, int mask)
    {
        var lastPosition = qubits.Length - 1;
        return [.. qubits.Where((_, position) => HasBit(mask, lastPosition - position))];
    }

    /// <summary>The index that has the bits of one index inside the mask, and of another outside.</summary>
    public static int Blend(int mask, int inside, int outside) => (inside & mask) | (outside & ~mask);

    /// <summary>1 if an even number of the mask's qubits are set in the index, and otherwise −1.</summary>
    public static int ParitySign(int mask, int index)
    {
        if (int.IsEvenInteger(int.PopCount(index & mask)))
            return 1;
        return -1;
    }

    private static bool HasBit(int mask, int bit) => (mask & (1 << bit)) != 0;
}
