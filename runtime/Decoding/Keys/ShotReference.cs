namespace Qplc.Runtime.Decoding.Keys;

/// <summary>Where <see cref="RawCounts"/> keeps a shot.</summary>
internal enum ShotStore
{
    Weights,
    Rows,
    Failed,
}

/// <summary>One shot of a counts file, by its place among the distinct ones of its store.</summary>
internal readonly record struct ShotReference(ShotStore Store, int Index);
