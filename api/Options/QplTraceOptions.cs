namespace Qplc.Api;

/// <summary>How much of a reduction graph to build and keep.</summary>
public sealed class QplTraceOptions
{
    /// <summary>The number of steps to stop after. Without it, it goes on until the rest is negligible.</summary>
    public int? Depth
    {
        get;
        init => field = Require.AtLeast(value, 0);
    }

    /// <summary>The most configurations.</summary>
    public int MaxNodes
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            field = value;
        }
    } = 200_000;

    /// <summary>Whether to keep only the forks, the loop heads, the calls and the ends.</summary>
    public bool Outline { get; init; }
}
