namespace Qplc.Language.Text;

/// <summary>The most that is read of one file, and of those that it imports.</summary>
internal sealed record ReadingLimits(int Megabytes = 64, int Nesting = 10_000)
{
    public static ReadingLimits Default { get; } = new();
}
