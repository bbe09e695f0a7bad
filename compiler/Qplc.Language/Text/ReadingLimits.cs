using Qplc.Language.Diagnostics;

namespace Qplc.Language.Text;

/// <summary>The most that is read of one file, and of those that it imports.</summary>
/// <param name="Megabytes">In place of the default for each kind of file.</param>
internal sealed record ReadingLimits(int? Megabytes = null, int Nesting = 10_000)
{
    public const int FileMegabytes = 128;

    /// <summary>A program takes some hundred times its size in memory.</summary>
    public const int ProgramMegabytes = 16;

    private const int TooLong = 3;

    public static ReadingLimits Default { get; } = new();

    public void RequireSize(string name, long size, int defaultMegabytes)
    {
        var most = Megabytes ?? defaultMegabytes;
        if (size <= (long)most << 20)
            return;
        var message = $"this file is larger than the limit of {most} MiB";
        throw DiagnosticException.Limit(
            TooLong,
            new(new(name, ""), 0, 0),
            message,
            "raise the limit with --max-file-size"
        );
    }
}
