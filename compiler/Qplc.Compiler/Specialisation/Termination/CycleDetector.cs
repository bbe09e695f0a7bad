namespace Qplc.Compiler.Specialisation.Termination;

/// <summary>
/// Finds a cycle in a sequence of hashes in constant space, by Brent's algorithm: it keeps the hash
/// of each step whose number is a power of two, and compares the later ones with that.
/// </summary>
internal readonly record struct CycleDetector(long Steps, long KeptHash)
{
    public bool IsRepeat(long hash) => hash == KeptHash;

    public CycleDetector After(long hash)
    {
        if (long.IsPow2(Steps + 1))
            return new CycleDetector(Steps + 1, hash);
        return this with { Steps = Steps + 1 };
    }
}
