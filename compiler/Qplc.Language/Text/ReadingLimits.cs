namespace Qplc.Language.Text;

/// <summary>The limits on one input file, which also hold for the files that it imports.</summary>
/// <param name="Megabytes">The maximum size. Null means the default for the kind of file.</param>
/// <param name="Nesting">The maximum depth of brackets, blocks and operators.</param>
internal sealed record ReadingLimits(int? Megabytes = null, int Nesting = 10_000)
{
    /// <summary>The default maximum size of any file.</summary>
    public const int FileMegabytes = 128;

    /// <summary>A QPL program's is lower, as it takes some hundred times its size in memory.</summary>
    public const int ProgramMegabytes = 16;

    public static ReadingLimits Default { get; } = new();
}
