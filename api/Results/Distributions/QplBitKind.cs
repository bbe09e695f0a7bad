namespace Qplc.Api;

/// <summary>How one bit of a result is distributed, among the runs that halt.</summary>
public enum QplBitKind
{
    /// <summary>It is the same in every run.</summary>
    Constant,

    /// <summary>It is a fair coin, independent of all the other bits of this kind.</summary>
    Fair,

    /// <summary>It is the exclusive or of some other bits, or the negation of that.</summary>
    Parity,

    /// <summary>It is any other function of the measurements' outcomes.</summary>
    Other,
}
