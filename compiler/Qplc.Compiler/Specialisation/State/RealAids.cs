namespace Qplc.Compiler.Specialisation.State;

/// <summary>
/// What loops can give up so that a real has few enough values to list. None is used until a real
/// has been refused.
/// </summary>
[Flags]
internal enum RealAids
{
    None = 0,

    /// <summary>A loop that changes a real is unrolled if it can be, though a float could carry it.</summary>
    Unrolling = 1,

    /// <summary>A loop holds a number to the bound, though a wide counter would hold it exactly.</summary>
    SmallNumbers = 2,
}
