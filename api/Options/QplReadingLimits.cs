using Qplc.Language.Text;

namespace Qplc.Api;

/// <summary>The most that is read of one file, and of those that it imports or includes.</summary>
public sealed class QplReadingLimits
{
    /// <summary>The largest file, in MiB. Without it, a program may have 16 and any other file 128.</summary>
    public int? MaxMegabytes
    {
        get;
        init => field = Require.AtLeast(value, 1);
    }

    /// <summary>The deepest nesting in a file. Without it, that is 10,000 levels.</summary>
    public int? MaxNesting
    {
        get;
        init => field = Require.AtLeast(value, 1);
    }

    internal ReadingLimits ToLimits() => new(MaxMegabytes, MaxNesting ?? ReadingLimits.Default.Nesting);
}
