namespace Qplc.Api;

/// <summary>A format of Stim's for raw shots. In both, <c>result[0]</c> comes first.</summary>
public enum QplShotFormat
{
    /// <summary>Stim's <c>01</c>: a line for each shot, with a digit for each bit.</summary>
    Text,

    /// <summary>Stim's <c>b8</c>: eight bits to a byte, from the least significant. Each shot starts a byte.</summary>
    Packed,
}
