using Qplc.Language.Files;
using Qplc.Language.Text;

namespace Qplc.Language.Standard;

/// <summary>The source of <c>import std</c>, which is QPL and is embedded in this assembly.</summary>
internal static class StandardLibrary
{
    public const string Name = "std";

    public static SourceText Source { get; } = Load();

    /// <summary>Searches the text, so that a hint does not cost a parse of the library.</summary>
    public static bool HasProcedure(string name) =>
        Source.Text.Contains($"\nproc {name} ", StringComparison.Ordinal)
        || Source.Text.Contains($"\nproc {name}<", StringComparison.Ordinal);

    private static SourceText Load()
    {
        using var stream = typeof(StandardLibrary).Assembly.GetManifestResourceStream("std.qpl")!;
        return SourceFile.Read("<std>", stream, ReadingLimits.Default);
    }
}
