using Qplc.Verifier.Liveness;

namespace Qplc.Verifier.Lookahead;

/// <summary>A classical state in which some values, such as measured bits, are unknown.</summary>
internal readonly record struct ControlState(Frame Frame, int Position, WordMap Values, CellSet Unknown)
{
    /// <summary>Null for an unknown value.</summary>
    public long? this[int slot]
    {
        get
        {
            if (Unknown.Contains(slot))
                return null;
            return Values[slot];
        }
    }
}
