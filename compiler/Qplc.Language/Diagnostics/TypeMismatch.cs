namespace Qplc.Language.Diagnostics;

/// <summary>Two types that do not unify, printed in source syntax.</summary>
internal sealed record TypeMismatch(string Expected, string Found, MismatchKind Kind);

/// <summary>The mismatches that are common enough to have help of their own.</summary>
internal enum MismatchKind
{
    Other,
    QubitForBit,
    NatForBit,
    BitForNat,
    RealForNat,
}
