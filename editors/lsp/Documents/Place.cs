using Qplc.Language.Standard;
using Qplc.Language.Text;

namespace Qplc.Lsp.Documents;

/// <summary>
/// Where a word starts. Unlike a span it is the same in every analysis, though each reads its files
/// afresh. What is built in has the default.
/// </summary>
internal readonly record struct Place(string? File, int Line, int Column)
{
    /// <summary>A copy of the built-in library, which is installed beside the server.</summary>
    public static string StandardLibraryFile { get; } = Path.Combine(AppContext.BaseDirectory, "std.qpl");

    public static Place Of(SourceSpan span)
    {
        var file = span.Source?.Name;
        if (file == StandardLibrary.SourceName)
            file = StandardLibraryFile;
        return new(file, span.Line, span.Column);
    }
}
