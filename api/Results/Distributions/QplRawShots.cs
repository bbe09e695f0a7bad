namespace Qplc.Api;

/// <summary>The shape of what <see cref="QasmFile.WriteShots"/> wrote, which its reader must be told.</summary>
public sealed class QplRawShots
{
    internal QplRawShots(int shots, int bitsPerShot)
    {
        Shots = shots;
        BitsPerShot = bitsPerShot;
    }

    /// <summary>The number of shots.</summary>
    public int Shots { get; }

    /// <summary>The number of bits in each, without padding.</summary>
    public int BitsPerShot { get; }
}
