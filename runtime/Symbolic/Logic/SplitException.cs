namespace Qplc.Runtime.Symbolic.Logic;

/// <summary>
/// A run cannot go on without knowing a parity of coins. It is started again, once for each value.
/// </summary>
internal sealed class SplitException(SparseBits coins) : Exception
{
    public SparseBits Coins => coins;
}
